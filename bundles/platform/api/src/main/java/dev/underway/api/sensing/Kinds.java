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

  /**
   * What a satellite receiver says beside its {@link #POSITION}: latitude and longitude in degrees,
   * the quality as in NMEA's GGA (1 plain, 2 differential, 4 RTK fixed, 5 RTK float), and the
   * number of satellites.
   */
  public static final String FIX = "fix";

  /** The mount's velocity over the ground, east and north, in m/s. */
  public static final String GROUND_VELOCITY = "ground-velocity";

  /** The specific force along the mount's x, y and z, in m/s². At rest, z reads gravity. */
  public static final String ACCELERATION = "acceleration";

  /** The distance in m to the nearest thing ahead of the mount, and the sensor's reach in m. */
  public static final String PROXIMITY = "proximity";

  /** A scanner's beams, or a sector of them. {@link Scan} writes and reads the values. */
  public static final String SCAN = "scan";

  /**
   * The target vehicle is heard by radio. {@link Neighbour} reads the values; there are none while
   * that vehicle does not know where it is.
   */
  public static final String NEIGHBOUR = "neighbour";

  /** How far the clock that the vehicles have agreed on is ahead of this vehicle's, in s. */
  public static final String CLOCK = "clock";

  /** For each line sensor from left to right, how much of the line it sees, from 0 to 1. */
  public static final String LINE = "line";

  /** The battery's voltage, in V. */
  public static final String VOLTAGE = "voltage";

  /** The battery's charge, from 0 to 1. */
  public static final String CHARGE = "charge";

  /** 1 while a bumper is pressed, else 0. The guard acts on it. */
  public static final String BUMPER = "bumper";

  /** 1 while a stop button is pressed, else 0. The guard latches its emergency stop. */
  public static final String STOP_BUTTON = "stop-button";

  /**
   * An operator's speed in m/s and turn rate in rad/s, repeated for as long as a dead-man switch is
   * held. The guard drives by it, in manual.
   */
  public static final String MANUAL = "manual";

  /** A radio control's channels, each from −1 to 1. */
  public static final String RC_CHANNELS = "rc-channels";

  private Kinds() {}
}
