package dev.underway.protocols.gulliver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.geometry.Point;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Mode;
import dev.underway.api.guidance.Route;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HelmTest {
  private static final String BRAKE = "set {lanes.stopped=true}";
  private static final String RELEASE = "set {lanes.stopped=false}";

  private final FakeCar car = new FakeCar();
  private final Helm helm = new Helm(car.operations());

  @ParameterizedTest
  @ValueSource(strings = {"stands", "is swapped", "never stands", "loses the protocol"})
  void aGentleStopEndsInHold(String ending) {
    helm.stop().join();
    helm.watch();
    assertThat(car.requests).containsExactly(BRAKE);
    switch (ending) {
      case "stands" -> car.speed = 0;
      case "is swapped" -> car.behavior = "route";
      case "never stands" -> car.time = 11;
      default -> helm.close();
    }
    helm.watch();
    assertThat(car.requests).containsExactly(BRAKE, "enter hold", RELEASE);
  }

  @Test
  void aBehaviorThatCannotStopGentlyIsHeldAtOnce() {
    car.behavior = "route";
    helm.stop().join();
    assertThat(car.requests).containsExactly("enter hold");
  }

  @Test
  void goCallsAStopOff() {
    car.mission = Optional.of(new Mission(Route.through(List.of(Point.ORIGIN)), 1, false));
    helm.stop().join();
    helm.go().join();
    car.speed = 0;
    helm.watch();
    assertThat(car.requests).containsExactly(BRAKE, RELEASE, "enter auto");
  }

  @Test
  void anOperatorWhoTakesOverIsNotHeld() {
    helm.stop().join();
    car.mode = Mode.MANUAL;
    helm.watch();
    assertThat(car.requests).containsExactly(BRAKE, RELEASE);
  }
}
