package dev.underway.controllers.arc;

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
import dev.underway.api.vehicle.Kinematics;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ArcTest {
  private static final Kinematics.Ackermann CAR = new Kinematics.Ackermann(0.33, 0.42);
  private static final Arc.Config DEFAULTS =
      (Arc.Config)
          Proxy.newProxyInstance(
              Arc.class.getClassLoader(),
              new Class<?>[] {Arc.Config.class},
              (self, method, none) -> method.getDefaultValue());

  /** What it steers, in 1/m, for a path that circles left from the origin with a radius of 2 m. */
  private static double curvature(Pose pose, Bias... learned) {
    List<Point> points =
        IntStream.range(0, 200)
            .mapToObj(i -> Pose.ORIGIN.advanced(0.01 * i, 0.005 * i).position())
            .toList();
    double[] speeds = new double[points.size()];
    Arrays.fill(speeds, 1);
    Reference.Path path = new Reference.Path(new Polyline(points), Numbers.of(speeds));
    Estimate estimate =
        new Estimate(
            0,
            pose,
            Twist.ZERO,
            List.of(learned),
            Numbers.of(new double[(3 + learned.length) * (3 + learned.length)]));
    return CAR.motion(Arc.steer(CAR, DEFAULTS, estimate, path)).turnRate();
  }

  @Test
  void staysOnACircle() {
    assertThat(curvature(Pose.ORIGIN)).isCloseTo(0.5, within(1e-3));
  }

  @Test
  void takesOutTheSteeringsOffset() {
    assertThat(curvature(Pose.ORIGIN, new Bias(Bias.VEER, 0.05))).isCloseTo(0.45, within(1e-3));
  }

  @Test
  void makesNoWideDetourToAFarPoint() {
    assertThat(curvature(Pose.of(0, -30, 0))).isCloseTo(2 / DEFAULTS.far(), within(1e-3));
  }

  @Test
  void turnsRoundToAPathBehindIt() {
    assertThat(curvature(Pose.of(0, 0, Math.PI))).isLessThan(-2);
  }
}
