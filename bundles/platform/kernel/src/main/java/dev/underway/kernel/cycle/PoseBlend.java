package dev.underway.kernel.cycle;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.sensing.Estimate;
import java.util.Optional;

/** Hides the step between two estimators' poses, and sheds it at a bounded rate. */
final class PoseBlend {
  /** Even at a log's slow pace, one cycle sheds no more than so many seconds' worth. */
  private static final double LONGEST_STEP = 0.2;

  private Optional<Estimate> last = Optional.empty();
  private Point shift = Point.ORIGIN;
  private double turn;

  /** The estimate to drive by. The rate is in m/s and rad/s. */
  Optional<Estimate> apply(Optional<Estimate> raw, boolean swapped, double elapsed, double rate) {
    if (raw.isEmpty() || last.isEmpty()) {
      cut();
    } else if (swapped) {
      Pose expected = last.get().pose().advanced(last.get().velocity(), elapsed);
      shift = expected.position().minus(raw.get().pose().position());
      turn = expected.heading().minus(raw.get().pose().heading()).radians();
    } else {
      double step = rate * Math.min(elapsed, LONGEST_STEP);
      double length = shift.length();
      shift = length <= step ? Point.ORIGIN : shift.times(1 - step / length);
      turn = CommandBlend.towardsZero(turn, step);
    }
    last = unshed() == 0 ? raw : raw.map(this::shifted);
    return last;
  }

  void cut() {
    shift = Point.ORIGIN;
    turn = 0;
  }

  /** How far the blended position lies from the estimator's own, in m. */
  double distance() {
    return shift.length();
  }

  /** What is left, in m. A difference in heading counts as its effect 1 m ahead. */
  double unshed() {
    return distance() + Math.abs(turn);
  }

  private Estimate shifted(Estimate raw) {
    Pose pose = raw.pose();
    return raw.withPose(
        new Pose(pose.position().plus(shift), pose.heading().plus(new Rotation(turn))));
  }
}
