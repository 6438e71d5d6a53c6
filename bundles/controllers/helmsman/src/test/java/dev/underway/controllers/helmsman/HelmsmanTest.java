package dev.underway.controllers.helmsman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polygon;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Reference;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Limits;
import dev.underway.api.vehicle.Vehicle;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The published design's own numbers. */
class HelmsmanTest {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final Vehicle ROBUROC =
      new Vehicle(
          "roburoc",
          new Kinematics.Differential(0.34, false),
          new Limits(2.59, 2.12, 2.73, NONE, NONE),
          new Polygon(List.of(new Point(0.5, 0), new Point(-0.5, 0.4), new Point(-0.5, -0.4))),
          List.of());
  private static final Map<String, Object> PUBLISHED =
      Map.of(
          "aimDistance", 2.0,
          "aimTime", 0.0,
          "endDivisor", 2.0,
          "speedGain", 1.0,
          "turnGain", 2.0,
          "feedForward", false,
          "slipCompensation", false);

  /** The motion wanted one metre to the right of a line with {@code left} m to go. */
  private static Twist beside(double left) {
    Helmsman.Config config =
        (Helmsman.Config)
            Proxy.newProxyInstance(
                Helmsman.class.getClassLoader(),
                new Class<?>[] {Helmsman.Config.class},
                (self, method, none) -> PUBLISHED.get(method.getName()));
    Polyline line = new Polyline(List.of(Point.ORIGIN, new Point(left, 0)));
    Estimate estimate = Estimate.of(0, Pose.of(0, -1, 0), Twist.ZERO, 0.01, 0.01);
    return Steering.towards(new Reference.Path(line, Numbers.of(2.59, 2.59)), estimate, config);
  }

  @Test
  void aimsTwoMetresAheadUntilFourAreLeft() {
    assertThat(beside(10).turnRate()).isCloseTo(2 * StrictMath.atan(0.5), within(1e-9));
    assertThat(beside(4).turnRate()).isCloseTo(2 * StrictMath.atan(0.5), within(1e-9));
    assertThat(beside(2).turnRate()).isCloseTo(Math.PI / 2, within(1e-9));
  }

  @Test
  void slowsWithTheDistanceToTheEnd() {
    assertThat(beside(10).speed()).isEqualTo(2.59);
    assertThat(beside(2).speed()).isCloseTo(Math.sqrt(5), within(1e-9));
  }

  @Test
  void givesUpSpeedForTurningDownToHalf() {
    assertThat(limit(2.59, 1).speed()).isCloseTo(2.25, within(1e-9));
    assertThat(limit(2.59, -6).speed()).isCloseTo(1.295, within(1e-9));
  }

  @Test
  void keepsTheInnerSideRolling() {
    assertThat(limit(0.5, 3).turnRate()).isCloseTo(0.88, within(0.01));
    assertThat(limit(1, -3).turnRate()).isCloseTo(-2.35, within(0.01));
  }

  @Test
  void doesNotTurnTheWrongWayBelowTheLeastSideSpeed() {
    assertThat(limit(0.1, 1).turnRate()).isZero();
  }

  private static Twist limit(double speed, double turnRate) {
    return Limiters.apply(new Twist(speed, turnRate), ROBUROC, 0.2);
  }
}
