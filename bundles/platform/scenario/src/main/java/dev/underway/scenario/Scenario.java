package dev.underway.scenario;

import dev.underway.api.geometry.Pose;
import dev.underway.kernel.VehicleSetup;
import dev.underway.simulation.world.SkidSteer;
import java.util.Optional;

/**
 * A job that is ready to run.
 *
 * @param period between cycles, in s
 * @param simulation empty if the vehicle is real
 */
public record Scenario(
    String name, double period, VehicleSetup setup, Optional<Simulation> simulation) {

  /** What is true of a simulated vehicle. It is for the world alone, never for the kernel. */
  public record Simulation(SkidSteer physics, Pose start) {}
}
