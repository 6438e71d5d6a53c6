package dev.underway.math.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polygon;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Reference;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Limits;
import dev.underway.api.vehicle.Vehicle;
import java.util.List;
import org.junit.jupiter.api.Test;

class AimTest {
  private static final Reference EAST =
      new Reference.Path(new Polyline(List.of(Point.ORIGIN, new Point(9, 0))), Numbers.of(1, 1));

  private static Aim aim(Reference reference, Pose pose, boolean spins) {
    Kinematics sides = new Kinematics.Differential(0.2, spins);
    Vehicle vehicle =
        new Vehicle("v", sides, new Limits(2, 2, 2, 9, 9), Polygon.rectangle(1, 1), List.of());
    return Aim.of(reference, Estimate.of(0, pose, Twist.ZERO, 0, 0), vehicle, 0.8, 0.1);
  }

  @Test
  void theErrorTakesTheShortWayRound() {
    // The Plymouth paper's annex mixes π and 360 here.
    Reference wanted = new Reference.Heading(Rotation.ofDegrees(-170), 0.5);
    Aim aim = aim(wanted, Pose.of(0, 0, Math.toRadians(170)), true);
    assertThat(Math.toDegrees(aim.error())).isCloseTo(20, within(1e-9));
    assertThat(aim.motion()).isEqualTo(new Twist(0.5, 0));
  }

  @Test
  void headsBackToAPath() {
    assertThat(aim(EAST, Pose.of(0, 0.1, 0), true).error())
        .isCloseTo(-Math.atan(0.1), within(1e-9));
  }

  @Test
  void facingAwayItKeepsOnlyTheSpeedThatItNeedsToTurn() {
    assertThat(aim(EAST, Pose.of(0, 0, 2), true).motion().speed()).isZero();
    assertThat(aim(EAST, Pose.of(0, 0, 2), false).motion().speed()).isEqualTo(0.3);
  }
}
