package dev.underway.behaviors.line;

import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Twist;
import java.util.Optional;

/**
 * Looks for the way on from a place. The vehicle brings its axle there, backwards if it has
 * overshot, and swings its sensors to one side and then to the other. It never swings as far as the
 * line that it came by.
 */
final class Search {
  private static final double WIDEST = Math.toRadians(125);

  /** At a crossing, the line straight ahead is out of sight beyond this turn. */
  private static final double ASIDE = Math.toRadians(45);

  /** Near enough to the place, in m, and to a heading, in rad. */
  private static final double NEAR = 0.015;

  private static final double FACING = 0.1;

  /** The speed for each m that is left, in 1/s, and the least speed, in m/s. */
  private static final double CLOSING = 4;

  private static final double CREEP = 0.08;

  private enum Stage {
    APPROACH,
    FIRST_SIDE,
    OTHER_SIDE,
    RETURN
  }

  private final Pose place;
  private final int side;
  private final boolean leaving;
  private Stage stage = Stage.APPROACH;

  /**
   * A search that has yet to reach its place.
   *
   * @param place where to turn, facing the way that the vehicle came
   * @param side 1 to look left first, and −1 for right
   * @param leaving whether to pass over a line that goes straight on, unless there is no other
   */
  Search(Pose place, int side, boolean leaving) {
    this.place = place;
    this.side = side;
    this.leaving = leaving;
  }

  /** Whether a line that is seen from this pose is the one to follow. */
  boolean accepts(Pose pose) {
    return !leaving || stage.compareTo(Stage.OTHER_SIDE) >= 0 || turned(pose) > ASIDE;
  }

  /** The next motion, or empty once both sides were bare. */
  Optional<Twist> motion(Pose pose, double speed, double turnRate) {
    double ahead = pose.toBody(place.position()).x();
    double turned = turned(pose);
    stage =
        switch (stage) {
          case APPROACH -> Math.abs(ahead) < NEAR ? Stage.FIRST_SIDE : stage;
          case FIRST_SIDE -> turned > WIDEST ? Stage.OTHER_SIDE : stage;
          case OTHER_SIDE -> turned < -WIDEST ? Stage.RETURN : stage;
          case RETURN -> stage;
        };
    if (stage == Stage.RETURN && turned > -FACING) {
      return Optional.empty();
    }
    double closing = Math.min(speed, Math.max(CREEP, CLOSING * Math.abs(ahead)));
    return Optional.of(
        switch (stage) {
          case APPROACH -> new Twist(Math.copySign(closing, ahead), 0);
          case FIRST_SIDE, RETURN -> new Twist(0, side * turnRate);
          case OTHER_SIDE -> new Twist(0, -side * turnRate);
        });
  }

  /** In rad, positive towards the first side. */
  private double turned(Pose pose) {
    return side * pose.heading().minus(place.heading()).radians();
  }
}
