package dev.underway.scenario;

import dev.underway.api.vehicle.Vehicle;
import dev.underway.files.yaml.Yaml;
import dev.underway.files.yaml.YamlMap;
import dev.underway.simulation.world.DifferentialDrive;
import dev.underway.simulation.world.Physics;

/**
 * A {@code body} of the model {@code differential-drive}. A key that is left out has the value of
 * the RUNES robot, so its whole body is {@code {model: differential-drive}}.
 */
final class DifferentialDriveSection {
  private DifferentialDriveSection() {}

  static Physics read(Yaml yaml, Vehicle vehicle) {
    YamlMap body =
        yaml.map(
            "model",
            "wheel_radius",
            "radius_error",
            "slip",
            "edges",
            "no_load_speed",
            "motor_lag",
            "friction",
            "motor_timeout");
    return new DifferentialDrive(
        BodySection.differential(body.get("model"), vehicle),
        BodySection.positive(body, "wheel_radius", 0.05),
        BodySection.share(body, "radius_error", 0.02),
        body.notNegative("slip", 0.01),
        BodySection.count(body, "edges", 2000),
        BodySection.positive(body, "no_load_speed", 0.6),
        BodySection.positive(body, "motor_lag", 0.1),
        BodySection.share(body, "friction", 0.05),
        BodySection.positive(body, "motor_timeout", 0.5));
  }
}
