package dev.underway.tools.runner;

import dev.underway.api.geometry.Point;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Progress;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.tools.report.Legs;
import java.util.Optional;
import java.util.OptionalDouble;

/** How well a run went, judged on the true pose. Lengths are in m and times in s. */
final class Scores {
  /** An estimator has so many s to find its pose before the settled error counts. */
  private static final double SETTLING = 5;

  private final Kinematics kinematics;
  private final Errors crossTrack = new Errors();
  private final Errors deviation = new Errors();
  private final Errors position = new Errors();
  private final Errors settledPosition = new Errors();
  private Optional<Goals> goals = Optional.empty();
  private Optional<Legs> legs = Optional.empty();
  private Optional<Frame> last = Optional.empty();
  private Optional<Point> lastPosition = Optional.empty();
  private long opposedCycles;
  private long blindCycles;
  private double distance;

  Scores(Kinematics kinematics) {
    this.kinematics = kinematics;
  }

  /** In an open loop only the estimate is scored, since the true path is not its doing. */
  void add(Frame frame, boolean openLoop) {
    if (!frame.mission().equals(last.flatMap(Frame::mission))) {
      legs = frame.mission().map(Legs::new);
      goals = frame.mission().filter(Mission::hasGoals).map(Goals::new);
    }
    last = Optional.of(frame);
    frame.positionError().ifPresent(position::add);
    if (frame.time() >= SETTLING) {
      frame.positionError().ifPresent(settledPosition::add);
      blindCycles += frame.estimate().isEmpty() ? 1 : 0;
    }
    if (openLoop) {
      return;
    }
    frame.deviation().ifPresent(deviation::add);
    opposedCycles += sidesOpposed(frame) ? 1 : 0;
    frame.actual().ifPresent(actual -> pass(actual.position(), frame));
  }

  Errors crossTrack() {
    return crossTrack;
  }

  Errors deviation() {
    return deviation;
  }

  Errors position() {
    return position;
  }

  /** The estimate's errors after the first 5 s. */
  Errors settledPosition() {
    return settledPosition;
  }

  /** The cycles after the first 5 s that had no estimate, and so count in no error. */
  long blindCycles() {
    return blindCycles;
  }

  /** Empty unless the mission has goals and the truth is known. */
  Optional<Goals> goals() {
    return goals.filter(it -> lastPosition.isPresent());
  }

  /** The cycles in which the sides were told to turn, or did turn, in opposite directions. */
  long opposedCycles() {
    return opposedCycles;
  }

  double time() {
    return last.map(Frame::time).orElse(0.0);
  }

  int laps() {
    return last.map(frame -> frame.progress().lap()).orElse(0);
  }

  OptionalDouble distance() {
    return lastPosition.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(distance);
  }

  /** From where the vehicle stands to the route's last point, once it has finished. */
  OptionalDouble stopError() {
    return last.filter(frame -> frame.progress().stage() == Progress.Stage.FINISHED)
        .flatMap(Frame::mission)
        .map(mission -> mission.route().line().points())
        .flatMap(points -> lastPosition.map(points.get(points.size() - 1)::distanceTo))
        .map(OptionalDouble::of)
        .orElse(OptionalDouble.empty());
  }

  private void pass(Point actual, Frame frame) {
    legs.flatMap(it -> it.crossTrack(actual, frame.progress())).ifPresent(crossTrack::add);
    goals.ifPresent(it -> it.pass(actual, frame.time()));
    distance += lastPosition.map(actual::distanceTo).orElse(0.0);
    lastPosition = Optional.of(actual);
  }

  private boolean sidesOpposed(Frame frame) {
    return frame.actual().filter(Actual::sidesOpposed).isPresent()
        || (kinematics instanceof Kinematics.Differential sides
            && Actual.opposed(sides.left(frame.command()), sides.right(frame.command())));
  }
}
