package dev.underway.scenario;

import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.files.yaml.Yaml;
import dev.underway.files.yaml.YamlMap;
import dev.underway.simulation.world.Car;
import dev.underway.simulation.world.Physics;

/** The {@code body} of a world whose model is {@code car}. */
final class CarSection {
  private CarSection() {}

  static Physics physics(Yaml yaml, Vehicle vehicle) {
    YamlMap body =
        yaml.map(
            "model",
            "top_speed",
            "acceleration",
            "steering_lag",
            "steering_offset_deg",
            "grip",
            "motor_timeout");
    if (!(vehicle.kinematics() instanceof Kinematics.Ackermann kinematics)) {
      throw body.get("model").refusal("car needs a vehicle with ackermann kinematics");
    }
    return new Car(
        kinematics,
        body.get("top_speed").positive(),
        body.get("acceleration").positive(),
        body.get("steering_lag").number(0, 10),
        Math.toRadians(body.get("steering_offset_deg").number(0, 45)),
        body.get("grip").positive(),
        body.get("motor_timeout").positive());
  }
}
