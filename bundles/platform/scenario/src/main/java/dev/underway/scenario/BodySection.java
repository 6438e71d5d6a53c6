package dev.underway.scenario;

import static java.util.Objects.requireNonNull;

import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.files.yaml.Yaml;
import dev.underway.files.yaml.YamlMap;
import dev.underway.simulation.world.Physics;
import dev.underway.simulation.world.SkidSteer;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** The {@code body} of a scenario's world: a model of physics, and its numbers. */
final class BodySection {
  private static final Map<String, BiFunction<Yaml, Vehicle, Physics>> MODELS =
      Map.of(
          "skid-steer",
          BodySection::skidSteer,
          "car",
          CarSection::physics,
          "pedal-car",
          PedalCarSection::physics,
          "differential-drive",
          DifferentialDriveSection::read,
          "skid-dynamics",
          SkidDynamicsSection::read);

  private BodySection() {}

  static Physics physics(Yaml body, Vehicle vehicle) {
    Yaml model = body.map(List.copyOf(body.entries().keySet())).get("model");
    return requireNonNull(MODELS.get(model.oneOf("model", MODELS.keySet()))).apply(body, vehicle);
  }

  private static Physics skidSteer(Yaml yaml, Vehicle vehicle) {
    YamlMap body =
        yaml.map(
            "model",
            "top_speed",
            "acceleration",
            "braking",
            "turn_factor",
            "ground_sigma",
            "ground_length",
            "motor_timeout");
    List<Yaml> factor = bounds(body.get("turn_factor"));
    return new SkidSteer(
        differential(body.get("model"), vehicle).halfTrack(),
        body.get("top_speed").positive(),
        body.get("acceleration").positive(),
        body.get("braking").positive(),
        factor.get(0).number(0, 2),
        factor.get(1).number(0, 2),
        body.get("ground_sigma").number(0, 10),
        body.get("ground_length").positive(),
        body.get("motor_timeout").positive());
  }

  static Kinematics.Differential differential(Yaml model, Vehicle vehicle) {
    if (vehicle.kinematics() instanceof Kinematics.Differential sides) {
      return sides;
    }
    throw model.refusal(model.text() + " needs a vehicle with differential kinematics");
  }

  /** The least and the most of a value that is drawn by seed, or a fixed value twice. */
  static List<Yaml> bounds(Yaml value) {
    List<Yaml> bounds = value.isList() ? value.list() : List.of(value, value);
    if (bounds.size() != 2 || bounds.get(0).positive() > bounds.get(1).positive()) {
      throw value.mustBe("a number, or [least, most]");
    }
    return bounds;
  }

  static double positive(YamlMap body, String key, double otherwise) {
    return body.find(key).map(Yaml::positive).orElse(otherwise);
  }

  static double share(YamlMap body, String key, double otherwise) {
    return body.find(key).map(it -> it.number(0, 0.9)).orElse(otherwise);
  }

  static int count(YamlMap body, String key, int otherwise) {
    body.find(key).ifPresent(Yaml::positive);
    return body.find(key).map(Yaml::integer).orElse(otherwise);
  }
}
