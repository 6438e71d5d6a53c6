package dev.underway.api.guidance;

/**
 * How far a mission has come. It belongs to the vehicle: the behavior in control reports it, and
 * every behavior gets it back in the next cycle, so no swap loses it.
 *
 * @param lap the number of whole laps driven
 * @param along the distance along the route in this lap, in m; beyond the route's length on the way
 *     from its last point back to its first
 */
public record Progress(Stage stage, int lap, double along) {
  /** The progress of a mission that was just given. */
  public static final Progress START = new Progress(Stage.JOINING, 0, 0);

  /** Where a mission stands. */
  public enum Stage {
    /** On the way to the route, or to another of its lanes. */
    JOINING,
    DRIVING,
    /** At the end, and standing still. */
    FINISHED,
    /** The behavior has found that there is no way. */
    FAILED
  }
}
