package dev.underway.behaviors.potentialfield;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Progress;
import dev.underway.api.guidance.Progress.Stage;
import java.util.List;

/** Tells the next goal from the progress alone, so that any behavior can go on from another. */
record Itinerary(Mission mission, Progress progress) {
  Point goal() {
    return line().points().get(next() % count());
  }

  /** The highest speed on the way to the goal, in m/s. */
  double speed() {
    return Math.min(mission.speed(), mission.route().speeds().get(next() % count()));
  }

  /** The progress at a distance in m from the goal. It never goes back. */
  Progress approaching(double distance) {
    if (progress.stage() == Stage.JOINING) {
      return progress;
    }
    double along = Math.max(progress.along(), along(next()) - distance);
    return new Progress(Stage.DRIVING, progress.lap(), along);
  }

  /** The progress once the goal is reached. */
  Progress arrived() {
    boolean loops = mission.loop() && line().length() > 0;
    if (loops && along(next()) >= along(count())) {
      return new Progress(Stage.DRIVING, progress.lap() + 1, 0);
    }
    boolean last = !loops && along(next()) >= line().length();
    return new Progress(last ? Stage.FINISHED : Stage.DRIVING, progress.lap(), along(next()));
  }

  /** The goal's index, which is one past the last on a loop's way back to the first. */
  private int next() {
    if (progress.stage() == Stage.JOINING || line().length() == 0) {
      return 0;
    }
    return mission.loop() && progress.along() >= line().length()
        ? count()
        : line().segmentAt(progress.along()) + 1;
  }

  private double along(int index) {
    List<Point> points = line().points();
    return index < count()
        ? line().along(index)
        : line().length() + points.get(count() - 1).distanceTo(points.get(0));
  }

  private int count() {
    return line().points().size();
  }

  private Polyline line() {
    return mission.route().line();
  }
}
