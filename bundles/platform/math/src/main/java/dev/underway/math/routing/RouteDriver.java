package dev.underway.math.routing;

import dev.underway.api.guidance.Guidance;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Mode;
import dev.underway.api.guidance.Progress;
import dev.underway.api.guidance.Progress.Stage;
import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.vehicle.Vehicle;
import org.jspecify.annotations.Nullable;

/** Leads a vehicle to its route and along it, brakes for the bends, and stops it at the end. */
public final class RouteDriver {
  /** Below this speed in m/s, an estimate says that the vehicle stands. */
  private static final double STANDING = 0.05;

  private final Vehicle vehicle;
  private @Nullable Job job;

  private record Job(Mission mission, Style style, Guide guide) {
    /** Missions by identity, since comparing routes would take a million steps. */
    @SuppressWarnings("ReferenceEquality")
    boolean isFor(Mission otherMission, Style otherStyle) {
      return mission == otherMission && style.equals(otherStyle);
    }
  }

  public RouteDriver(Vehicle vehicle) {
    this.vehicle = vehicle;
  }

  /** Drops what it has planned, as a behavior must when it resumes. */
  public void forget() {
    job = null;
  }

  /** A behavior's answer: a path, or a halt. */
  public Guidance step(Cycle cycle, Estimate estimate, Style style) {
    Progress progress = cycle.progress();
    if (cycle.mission().isEmpty() || progress.stage() == Stage.FINISHED) {
      job = null;
      return new Guidance(Reference.HALT, progress);
    }
    Mission mission = cycle.mission().get();

    if (job == null || !job.isFor(mission, style)) {
      job = new Job(mission, style, guide(mission, style));
    }
    Guidance guidance = job.guide().step(estimate.pose(), progress);
    if (cycle.mode() != Mode.AUTO) {
      job.guide().notFollowed();
      return new Guidance(guidance.reference(), progress);
    }
    if (guidance.reference().kind() == Reference.Kind.HALT && stands(cycle, estimate)) {
      Progress end = guidance.progress();
      return new Guidance(Reference.HALT, new Progress(Stage.FINISHED, end.lap(), end.along()));
    }
    return guidance;
  }

  private Guide guide(Mission mission, Style style) {
    Handling handling = new Handling(vehicle, style, mission.speed());
    Course course = new Course(mission, style.has(Style.Option.BLENDED_SPEEDS));
    if (course.isPoint()) {
      return new Goal(mission, handling);
    }
    return style.has(Style.Option.STRAIGHT_LEGS)
        ? new Legs(course, handling)
        : new Follower(course, handling, style.has(Style.Option.JOIN_NEAREST));
  }

  private boolean stands(Cycle cycle, Estimate estimate) {
    return vehicle.kinematics().motion(cycle.lastCommand()).isZero()
        && Math.abs(estimate.velocity().speed()) < STANDING;
  }
}
