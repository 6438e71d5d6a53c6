package dev.underway.scenario;

import dev.underway.api.geometry.Pose;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.files.yaml.Yaml;
import dev.underway.files.yaml.YamlMap;
import dev.underway.kernel.Setting;
import dev.underway.simulation.world.SkidSteer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A scenario's {@code world}: what is true of a simulated vehicle and its devices. */
final class WorldSection {
  private static final List<String> BODY_KEYS =
      List.of(
          "model",
          "top_speed",
          "acceleration",
          "braking",
          "turn_factor",
          "ground_sigma",
          "ground_length",
          "motor_timeout");

  private final YamlMap world;
  private final Vehicle vehicle;

  WorldSection(Yaml section, Vehicle vehicle) {
    world = section.map("start", "body", "devices");
    this.vehicle = vehicle;
  }

  /** The parameters of the simulated drivers. */
  Map<String, Setting> settings() {
    List<String> names = vehicle.devices().stream().map(Device::name).toList();
    world.find("devices").ifPresent(devices -> devices.map(names));
    Map<String, Setting> settings = new LinkedHashMap<>();
    world.entries("devices").forEach((name, it) -> settings.putAll(Values.settings(name, it)));
    return settings;
  }

  /**
   * The body starts at {@code first} if the route was {@code moved} or the world names no start.
   */
  Scenario.Simulation simulation(Survey survey, Pose first, boolean moved) {
    Optional<Pose> start = world.find("start").map(it -> survey.pose(it.map("at", "heading_deg")));
    return new Scenario.Simulation(physics(), moved ? first : start.orElse(first));
  }

  SkidSteer physics() {
    YamlMap body = world.get("body").map(BODY_KEYS);
    body.get("model").oneOf("model", List.of("skid-steer"));
    if (!(vehicle.kinematics() instanceof Kinematics.Differential kinematics)) {
      throw body.get("model").refusal("skid-steer needs a vehicle with differential kinematics");
    }
    Yaml factor = body.get("turn_factor");
    List<Yaml> bounds = factor.isList() ? factor.list() : List.of(factor, factor);
    if (bounds.size() != 2 || bounds.get(0).positive() > bounds.get(1).positive()) {
      throw factor.mustBe("a number, or [least, most]");
    }
    return new SkidSteer(
        kinematics.halfTrack(),
        body.get("top_speed").positive(),
        body.get("acceleration").positive(),
        body.get("braking").positive(),
        bounds.get(0).number(0, 2),
        bounds.get(1).number(0, 2),
        body.get("ground_sigma").number(0, 10),
        body.get("ground_length").positive(),
        body.get("motor_timeout").positive());
  }
}
