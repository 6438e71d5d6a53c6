package dev.underway.scenario;

import static dev.underway.scenario.BodySection.positive;

import dev.underway.api.vehicle.Vehicle;
import dev.underway.files.yaml.Yaml;
import dev.underway.files.yaml.YamlMap;
import dev.underway.simulation.world.Physics;
import dev.underway.simulation.world.SkidDynamics;
import java.util.List;
import java.util.Optional;

/**
 * A {@code body} of the model {@code skid-dynamics}. A key that is left out has the value of the
 * Plymouth rover, so its whole body is {@code {model: skid-dynamics}}.
 */
final class SkidDynamicsSection {
  /** From the paper's annex; its main text misprints them. */
  private static final List<Double> VOLTS =
      List.of(-3.829291658, 0.1859126277, -0.001239302393, 4.146027104e-6, -5.138236173e-9);

  private SkidDynamicsSection() {}

  static Physics read(Yaml yaml, Vehicle vehicle) {
    YamlMap body =
        yaml.map(
            "model",
            "alpha",
            "weakness",
            "mass",
            "length",
            "track",
            "wheel_radius",
            "wheel_width",
            "wheelbase",
            "patch",
            "least_pwm",
            "volts",
            "stall_torque",
            "no_load_rate",
            "rolling_friction",
            "sliding_friction",
            "shear_modulus",
            "edges",
            "motor_timeout");
    BodySection.differential(body.get("model"), vehicle);
    try {
      return dynamics(body);
    } catch (IllegalArgumentException e) {
      throw yaml.refusal(String.valueOf(e.getMessage()));
    }
  }

  private static SkidDynamics dynamics(YamlMap body) {
    Optional<List<Yaml>> alpha = body.find("alpha").map(BodySection::bounds);
    return new SkidDynamics(
        chassis(body),
        motors(body),
        new SkidDynamics.Ground(
            BodySection.share(body, "rolling_friction", 0.015),
            body.notNegative("sliding_friction", 0.5),
            positive(body, "shear_modulus", 5.1e-4)),
        positive(body, "wheel_radius", 0.034),
        BodySection.count(body, "edges", 40),
        alpha.map(it -> it.get(0).number(1, 10)).orElse(1.7),
        alpha.map(it -> it.get(1).number(1, 10)).orElse(2.1),
        BodySection.share(body, "weakness", 0.05),
        positive(body, "motor_timeout", 0.5));
  }

  private static SkidDynamics.Chassis chassis(YamlMap body) {
    return new SkidDynamics.Chassis(
        positive(body, "mass", 0.5),
        positive(body, "length", 0.25),
        positive(body, "track", 0.131),
        positive(body, "wheel_width", 0.025),
        positive(body, "wheelbase", 0.12),
        positive(body, "patch", 0.005));
  }

  private static SkidDynamics.Motors motors(YamlMap body) {
    return new SkidDynamics.Motors(
        BodySection.count(body, "least_pwm", 55),
        body.find("volts").map(it -> it.list().stream().map(Yaml::number).toList()).orElse(VOLTS),
        positive(body, "stall_torque", 0.009),
        positive(body, "no_load_rate", 110.0 / 3 * 2 * Math.PI / 60));
  }
}
