package dev.underway.api.sensing;

/** The kinds of measurement that shipped plugins know, each with its values in order. */
public final class Kinds {
  /** Distance in m and turn in rad, since this sensor's last such measurement. */
  public static final String ODOMETRY = "odometry";

  /** The speed of the wheel or the side at the mount, in m/s, positive forwards. */
  public static final String WHEEL_SPEED = "wheel-speed";

  /** The mount's x and y in the site's frame, in m, as from a satellite receiver. */
  public static final String POSITION = "position";

  /** The mount's heading in rad, anticlockwise from east, as from a compass. */
  public static final String HEADING = "heading";

  /** The turn rate in rad/s, positive to the left, as from a gyro. */
  public static final String TURN_RATE = "turn-rate";

  /** The distance in m from the mount to the target anchor, heights included. */
  public static final String RANGE = "range";

  /** The direction of the target anchor in rad, to the left of where the mount faces. */
  public static final String BEARING = "bearing";

  /** The uncalibrated magnetic field along the sensor's x, y and z, in the sensor's own unit. */
  public static final String MAGNETIC_FIELD = "magnetic-field";

  private Kinds() {}
}
