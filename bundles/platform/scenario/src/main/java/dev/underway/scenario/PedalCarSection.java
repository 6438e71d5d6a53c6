package dev.underway.scenario;

import dev.underway.api.vehicle.Drivetrain;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.files.yaml.Yaml;
import dev.underway.files.yaml.YamlMap;
import dev.underway.simulation.world.PedalCar;
import dev.underway.simulation.world.Physics;

/**
 * A car with no speed loop: its {@code drivetrain}, and the body whose model is {@code pedal-car}.
 */
final class PedalCarSection {
  private static final double ROUNDING = 1e-9;

  private PedalCarSection() {}

  static Physics physics(Yaml yaml, Vehicle vehicle) {
    YamlMap body = yaml.map("model", "drivetrain", "steering_lag", "motor_timeout");
    if (!(vehicle.kinematics() instanceof Kinematics.Ackermann car) || car.drivetrain().isEmpty()) {
      throw body.get("model")
          .refusal("pedal-car needs a vehicle whose ackermann kinematics have a drivetrain");
    }
    return new PedalCar(
        car,
        body.find("drivetrain").map(PedalCarSection::drivetrain).orElse(car.drivetrain().get()),
        body.get("steering_lag").number(0, 10),
        body.get("motor_timeout").positive());
  }

  static Drivetrain drivetrain(Yaml yaml) {
    YamlMap map = yaml.map("throttle", "friction", "drag", "steering_drag", "brake");
    double throttle = map.get("throttle").positive();
    double friction = map.get("friction").notNegative();
    if (throttle <= friction) {
      throw map.get("throttle").mustBe("above the friction, or the car could not move");
    }
    return new Drivetrain(
        throttle,
        friction,
        map.get("drag").positive(),
        map.notNegative("steering_drag", 0),
        map.get("brake").positive());
  }

  /** Every stop is planned by the limit, so the brake must be able to keep it. */
  static void checkBraking(Vehicle vehicle, Yaml limits) {
    if (vehicle.kinematics() instanceof Kinematics.Ackermann car && car.drivetrain().isPresent()) {
      Drivetrain drivetrain = car.drivetrain().get();
      if (vehicle.limits().braking() > drivetrain.friction() + drivetrain.brake() + ROUNDING) {
        throw limits.refusal(
            "braking is %s m/s², but the drivetrain's friction and brake give only %s + %s"
                .formatted(vehicle.limits().braking(), drivetrain.friction(), drivetrain.brake()));
      }
    }
  }
}
