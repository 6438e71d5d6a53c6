package dev.underway.scenario;

import dev.underway.api.geometry.Pose;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.kernel.VehicleSetup;
import dev.underway.simulation.world.Body;
import dev.underway.simulation.world.Physics;
import dev.underway.simulation.world.Scenery;
import dev.underway.simulation.world.World;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One vehicle's part in a job that is ready to run.
 *
 * @param period between cycles, in s
 * @param duration for how long the job lasts, in s, if it says
 * @param simulation empty if the vehicle is real
 */
public record Scenario(
    String name,
    double period,
    OptionalDouble duration,
    VehicleSetup setup,
    Optional<Simulation> simulation,
    Optional<Follows> follows) {

  /**
   * What a follower is scored against.
   *
   * @param leader the vehicle's name
   * @param gap to the vehicle ahead, in m, if it is to keep one
   */
  public record Follows(String leader, OptionalDouble gap) {}

  /** What is true of a simulated vehicle. It is for the world alone, never for the kernel. */
  public record Simulation(Physics physics, Pose start, Scenery scenery, Optional<Carry> carry) {
    /** Gives a vehicle its body in a world. */
    public Body place(Vehicle vehicle, World world) {
      Body body = world.place(vehicle.name(), vehicle.footprint(), physics, start);
      carry.ifPresent(it -> body.carry(it.time(), it.to()));
      return body;
    }
  }

  /** Somebody lifts the vehicle at a time in s, and puts it down elsewhere. */
  public record Carry(double time, Pose to) {}
}
