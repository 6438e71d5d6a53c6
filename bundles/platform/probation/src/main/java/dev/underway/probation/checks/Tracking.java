package dev.underway.probation.checks;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Reference;
import dev.underway.api.sensing.Estimate;
import java.util.Optional;

/** Finds a vehicle that leaves its reference, by where it is heading and so before it has left. */
final class Tracking implements Check {
  /** How long a vehicle gets, in s, to return to a reference that nothing could have followed. */
  private static final double SETTLING = 6;

  /** How far it may swing out meanwhile, and how far ahead a kink counts, in widths. */
  private static final double SWING = 2;

  private final Yardstick yardstick;
  private Reference lastReference = Reference.HALT;
  private double last;
  private double worstBefore;
  private double excuse;
  private double excusedUntil = Double.NEGATIVE_INFINITY;

  Tracking(Yardstick yardstick) {
    this.yardstick = yardstick;
  }

  @Override
  public void watch(Moment moment) {
    if (moment.driving()) {
      double error = follow(moment);
      worstBefore = excuse > 0 ? worstBefore : Math.max(worstBefore, error);
    }
  }

  @Override
  public Optional<String> judge(Moment moment) {
    if (!moment.driving()) {
      return Optional.empty();
    }
    double error = follow(moment);
    double limit = Yardstick.limit(margin(moment.reference()), worstBefore) + excuse;
    if (error <= limit) {
      return Optional.empty();
    }
    return Yardstick.finding(
        "strays from its path: it is heading for %.2f m off (limit %.2f, before %.2f)",
        error, limit, worstBefore);
  }

  /** How far to the left of a line a pose will be shortly, in m, if it keeps its angle to it. */
  static double foreseen(Polyline line, Polyline.Projection beside, Pose pose, double speed) {
    double angle = pose.heading().minus(line.directionAt(beside.along())).radians();
    return beside.offset() + angle * speed * Yardstick.FORESIGHT;
  }

  /** The same for a reference's path. Only sideways counts, not being short of it or past it. */
  static double errorOf(Polyline line, Estimate estimate, Yardstick yardstick) {
    Point position = estimate.pose().position();
    double along = line.project(position, 0, yardstick.width()).along();
    double aside = line.directionAt(along).unit().cross(position.minus(line.pointAt(along)));
    return foreseen(
        line, new Polyline.Projection(along, aside), estimate.pose(), estimate.velocity().speed());
  }

  /**
   * Any vehicle runs wide in its tightest turns, so the margin is up to half as big again there.
   */
  private double margin(Reference reference) {
    double turn =
        reference instanceof Reference.Path path
            ? Math.abs(path.curvature(0, yardstick.width())) * yardstick.width()
            : 0;
    return yardstick.leeway() * (1 + Math.min(turn, 1) / 2);
  }

  /** The size of this cycle's error. A leap in it, or a kink ahead, is excused for a while. */
  private double follow(Moment moment) {
    double error = error(moment.reference(), moment.estimate());
    boolean leapt = Math.abs(error - last) > yardstick.leeway() || hasMoved(moment);
    last = error;
    lastReference = moment.reference();
    if (leapt || isKinked(moment.reference(), yardstick)) {
      excuse = Math.max(excuse, SWING * yardstick.width() + (leapt ? Math.abs(error) : 0));
      excusedUntil = moment.time() + SETTLING;
    } else if (moment.time() > excusedUntil) {
      excuse = 0;
    }
    return Math.abs(error);
  }

  private double error(Reference reference, Estimate estimate) {
    Pose pose = estimate.pose();
    Twist velocity = estimate.velocity();
    double reach = velocity.speed() * Yardstick.FORESIGHT;
    if (reference instanceof Reference.Path path && path.line().length() > 0) {
      return errorOf(path.line(), estimate, yardstick);
    } else if (reference instanceof Reference.Heading heading) {
      return reach * pose.heading().minus(heading.heading()).radians();
    } else if (reference instanceof Reference.Velocity wanted) {
      return reach * (velocity.turnRate() - wanted.motion().turnRate()) * Yardstick.FORESIGHT;
    }
    return 0;
  }

  /** Whether the path has been laid elsewhere since the last cycle. */
  private boolean hasMoved(Moment moment) {
    if (!(lastReference instanceof Reference.Path old
        && moment.reference() instanceof Reference.Path path)) {
      return false;
    }
    Polyline.Projection start = old.line().project(path.line().pointAt(0));
    double turn = path.line().directionAt(0).minus(old.line().directionAt(start.along())).radians();
    return Math.abs(start.offset()) > yardstick.leeway() / 4 || Math.abs(turn) > Math.PI / 6;
  }

  /** Whether the path just ahead turns more tightly than the vehicle can. */
  static boolean isKinked(Reference reference, Yardstick yardstick) {
    if (!(reference instanceof Reference.Path path)) {
      return false;
    }
    Polyline line = path.line();
    double step = yardstick.leeway();
    double radius =
        Math.max(yardstick.vehicle().kinematics().turningRadius(), yardstick.width() / 2);
    double end = Math.min(line.length(), SWING * yardstick.width());
    for (double at = 0; at < end; at += step) {
      double turn = line.directionAt(at + step).minus(line.directionAt(at)).radians();
      if (Math.abs(turn) > step / radius) {
        return true;
      }
    }
    return false;
  }
}
