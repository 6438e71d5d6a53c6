package dev.underway.behaviors.route;

import dev.underway.api.guidance.Guidance;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Mode;
import dev.underway.api.guidance.Progress;
import dev.underway.api.guidance.Progress.Stage;
import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Behavior;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Handover;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.behaviors.route.RoutePlugin.Config;
import org.jspecify.annotations.Nullable;

/** Decides whether there is anything to drive, and leaves the driving to a {@link Guide}. */
final class RouteBehavior implements Behavior {
  /** Below this speed in m/s, an estimate says that the vehicle stands. */
  private static final double STANDING = 0.05;

  private final Vehicle vehicle;
  private @Nullable Job job;

  private record Job(Mission mission, Config config, Guide guide) {
    /** By identity, since comparing routes would take a million steps. */
    @SuppressWarnings("ReferenceEquality")
    boolean isFor(Mission otherMission, Config otherConfig) {
      return mission == otherMission && config == otherConfig;
    }
  }

  RouteBehavior(Vehicle vehicle) {
    this.vehicle = vehicle;
  }

  @Override
  public void resume(Handover handover) {
    job = null;
  }

  @Override
  public Guidance step(Cycle cycle, Estimate estimate) {
    Progress progress = cycle.progress();
    if (cycle.mission().isEmpty() || progress.stage() == Stage.FINISHED) {
      job = null;
      return new Guidance(Reference.HALT, progress);
    }
    Mission mission = cycle.mission().get();
    Config config = cycle.parameters(Config.class);
    if (job == null || !job.isFor(mission, config)) {
      job = new Job(mission, config, guide(mission, config));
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

  private Guide guide(Mission mission, Config config) {
    Handling handling = new Handling(vehicle, config, mission.speed());
    Course course = new Course(mission);
    if (course.isPoint()) {
      return new Goal(mission, handling);
    }
    return config.rounding()
        ? new Follower(course, handling, config.joinNearest())
        : new Legs(course, handling);
  }

  private boolean stands(Cycle cycle, Estimate estimate) {
    return vehicle.kinematics().motion(cycle.lastCommand()).isZero()
        && Math.abs(estimate.velocity().speed()) < STANDING;
  }
}
