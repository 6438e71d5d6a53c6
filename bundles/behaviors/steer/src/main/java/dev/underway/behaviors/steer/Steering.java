package dev.underway.behaviors.steer;

import dev.underway.api.geometry.Polyline;
import dev.underway.api.guidance.Guidance;
import dev.underway.api.guidance.Progress;
import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Behavior;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Handover;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.behaviors.steer.Steer.Config;
import org.jspecify.annotations.Nullable;

/** Follows the schedule, and keeps count of how far that takes it along any route. */
final class Steering implements Behavior {
  /** Below this many m/s the vehicle stands. */
  private static final double STANDING = 0.01;

  /** The route is searched so many m ahead of the progress. */
  private static final double SEARCH = 1;

  private final Kinematics kinematics;
  private @Nullable Reading reading;

  /** The parameters as last read, and what the vehicle did on taking over. */
  private record Reading(Config config, Reference.Heading kept, Schedule schedule) {
    Reading(Config config, Reference.Heading kept) {
      this(config, kept, new Schedule(config.headingDeg(), config.speed(), config.steps(), kept));
    }
  }

  Steering(Kinematics kinematics) {
    this.kinematics = kinematics;
  }

  @Override
  public void resume(Handover handover) {
    reading = null;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // The same object comes back until a parameter changes.
  public Guidance step(Cycle cycle, Estimate estimate) {
    Config config = cycle.parameters(Config.class);
    double speed = kinematics.motion(cycle.lastCommand()).speed();
    if (reading == null) {
      reading = new Reading(config, new Reference.Heading(estimate.pose().heading(), speed));
    } else if (reading.config() != config) {
      reading = new Reading(config, reading.kept());
    }
    Schedule schedule = reading.schedule();
    Progress progress = cycle.progress();
    if (cycle.mission().isEmpty()) {
      boolean stands = speed == 0 && Math.abs(estimate.velocity().speed()) < STANDING;
      boolean done = stands && schedule.isOver(cycle.time());
      progress = new Progress(done ? Progress.Stage.FINISHED : Progress.Stage.DRIVING, 0, 0);
    } else if (progress.stage() == Progress.Stage.DRIVING && !cycle.mission().get().hasGoals()) {
      // Whoever takes the route up again must not turn back for what has been passed.
      Polyline line = cycle.mission().get().route().line();
      double along = progress.along();
      double beside = line.project(estimate.pose().position(), along, along + SEARCH).along();
      progress = new Progress(progress.stage(), progress.lap(), Math.max(along, beside));
    }
    return new Guidance(schedule.at(cycle.time()), progress);
  }
}
