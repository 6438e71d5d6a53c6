package dev.underway.behaviors.mimic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.geometry.Polygon;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Progress;
import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Message;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Limits;
import dev.underway.api.vehicle.Mount;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.behaviors.mimic.MimicPlugin.Config;
import dev.underway.math.radio.MovementPacket;
import dev.underway.math.radio.MovementPacket.Field;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class MimicTest {
  private static final Config DEFAULTS =
      (Config)
          Proxy.newProxyInstance(
              Config.class.getClassLoader(),
              new Class<?>[] {Config.class},
              (self, method, none) -> method.getDefaultValue());

  private final Mimic mimic =
      new Mimic(
          new Vehicle(
              "car",
              new Kinematics.Ackermann(0.3, 0.4),
              new Limits(3, 2, 1, 9, 9),
              Polygon.rectangle(1, 1),
              List.of()));
  private final List<Message> sent = new ArrayList<>();

  private static Measurement word(String sender, boolean leads, double time, double speed) {
    Numbers values =
        MovementPacket.numbered(0, leads)
            .with(Field.HEADING, Rotation.ZERO)
            .with(Field.VELOCITY, speed)
            .message()
            .values();
    return new Measurement(
        Message.heard("followme"), "radio", Mount.CENTRE, time, sender, values, Numbers.NONE);
  }

  private static Reference east(double speed) {
    return new Reference.Heading(Rotation.ZERO, speed);
  }

  private Reference step(double time, Measurement... heard) {
    Cycle cycle =
        (Cycle)
            Proxy.newProxyInstance(
                Cycle.class.getClassLoader(),
                new Class<?>[] {Cycle.class},
                (self, method, arguments) ->
                    switch (method.getName()) {
                      case "time" -> time;
                      case "elapsed" -> 0.0625;
                      case "measurements" -> List.of(heard);
                      case "parameters" -> DEFAULTS;
                      case "lastCommand" -> new Command.Pedals(0.75, 0, 0.1, 1);
                      case "progress" -> Progress.START;
                      case "send" -> sent.add((Message) arguments[0]);
                      default -> Optional.empty();
                    });
    return mimic.step(cycle, Estimate.of(time, Pose.ORIGIN, new Twist(1, 0), 0, 0)).reference();
  }

  @Test
  void holdsTheLastWordThroughALossAndStopsInASilence() {
    assertThat(step(0)).isEqualTo(Reference.HALT);
    assertThat(step(1, word("a", true, 1, 2))).isEqualTo(east(2));
    assertThat(step(1.4)).isEqualTo(east(2));
    assertThat(step(1.6)).isEqualTo(Reference.HALT);
    assertThat(step(3, word("a", true, 3, 1))).isEqualTo(east(1));
  }

  @Test
  void copiesNoFollowerNoSecondLeaderAndNoOvertakenPacket() {
    assertThat(step(1, word("b", false, 1, 1))).isEqualTo(Reference.HALT);
    assertThat(step(2, word("a", true, 2, 2), word("a", true, 1.9, 1))).isEqualTo(east(2));
    assertThat(step(5, word("c", true, 5, 1))).isEqualTo(Reference.HALT);
  }

  @Test
  void aWildSpeedIsHeldToTheVehiclesOwn() {
    assertThat(step(1, word("a", true, 1, 900))).isEqualTo(east(3));
  }

  @Test
  void reportsWhatItDoesAndWhatItWants() {
    step(1, word("a", true, 1, 2));
    MovementPacket own = MovementPacket.of(sent.get(0)).orElseThrow();
    assertThat(own.isFromLeader()).isFalse();
    assertThat(
            List.of(
                Field.STEERING,
                Field.THROTTLE,
                Field.HEADING,
                Field.VELOCITY,
                Field.DESIRED_VELOCITY))
        .map(own::get)
        .containsExactly(-0.25, 0.75, 90.0, 1.0, 2.0);
  }
}
