package dev.underway.math.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Polygon;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Reference;
import dev.underway.api.sensing.Bias;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Limits;
import dev.underway.api.vehicle.Vehicle;
import java.util.List;
import org.junit.jupiter.api.Test;

class ManoeuvresTest {
  private static final Kinematics SPINS = new Kinematics.Differential(0.2, true);

  /** On a vehicle that faces 170° and makes half of each turn. */
  private static Twist follow(Reference reference, Kinematics kinematics) {
    Limits limits = new Limits(2, 2, 2, 1.5, Double.POSITIVE_INFINITY);
    Vehicle vehicle = new Vehicle("v", kinematics, limits, Polygon.rectangle(1, 1), List.of());
    Pose pose = Pose.of(0, 0, Math.toRadians(170));
    List<Bias> slip = List.of(new Bias(Bias.TURN_SCALE, 0.5));
    Estimate estimate = new Estimate(0, pose, Twist.ZERO, slip, Numbers.of(new double[16]));
    Command command = Manoeuvres.follow(reference, estimate, vehicle);
    return kinematics.motion(command);
  }

  private static Reference heading(double degrees, double speed) {
    return new Reference.Heading(Rotation.ofDegrees(degrees), speed);
  }

  @Test
  void reversesAndTurnsHarderByTheSlip() {
    assertThat(follow(new Reference.Velocity(new Twist(-0.3, 0.2)), SPINS))
        .isEqualTo(new Twist(-0.3, 0.4));
  }

  @Test
  void spinsTheShortWayWithinTheLimit() {
    assertThat(follow(heading(-100, 0), SPINS)).isEqualTo(new Twist(0, 1.5));
    assertThat(follow(heading(100, 0), SPINS)).isEqualTo(new Twist(0, -1.5));
    assertThat(follow(heading(170, 1), SPINS)).isEqualTo(new Twist(1, 0));
  }

  @Test
  void turnsACarNoTighterThanItSteers() {
    Kinematics car = new Kinematics.Ackermann(1, Math.PI / 4);
    assertThat(follow(heading(-100, 0.5), car).turnRate()).isCloseTo(0.5, within(1e-9));
    assertThat(follow(heading(-100, 0), car).turnRate()).isZero();
  }
}
