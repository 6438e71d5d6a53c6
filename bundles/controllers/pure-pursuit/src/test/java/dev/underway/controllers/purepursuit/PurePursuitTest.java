package dev.underway.controllers.purepursuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Reference;
import dev.underway.api.sensing.Bias;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Command;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PurePursuitTest {
  private static final PurePursuit.Config DEFAULTS =
      (PurePursuit.Config)
          Proxy.newProxyInstance(
              PurePursuit.class.getClassLoader(),
              new Class<?>[] {PurePursuit.Config.class},
              (self, method, none) -> method.getDefaultValue());

  /** The turn rate at 1 m/s, for a path that circles left from the origin with a radius of 2 m. */
  private static double turnRate(Pose pose, double turnScale) {
    List<Point> points = new ArrayList<>();
    double[] speeds = new double[200];
    for (int i = 0; i < speeds.length; i++) {
      points.add(Pose.ORIGIN.advanced(0.01 * i, 0.005 * i).position());
      speeds[i] = 1;
    }
    Reference.Path path = new Reference.Path(new Polyline(points), Numbers.of(speeds));
    List<Bias> slip = List.of(new Bias(Bias.TURN_SCALE, turnScale));
    Estimate estimate = new Estimate(0, pose, Twist.ZERO, slip, Numbers.of(new double[16]));
    return ((Command.Velocity) PurePursuit.steer(DEFAULTS, estimate, path)).turnRate();
  }

  @Test
  void staysOnACircle() {
    assertThat(turnRate(Pose.ORIGIN, 1)).isCloseTo(0.5, within(1e-3));
  }

  @Test
  void turnsHarderByTheSlip() {
    assertThat(turnRate(Pose.ORIGIN, 0.5)).isCloseTo(1, within(1e-3));
  }

  @Test
  void turnsSharplyToAPathBehindIt() {
    assertThat(turnRate(Pose.of(0, 0, Math.PI), 1)).isLessThan(-2);
  }
}
