package dev.underway.api.geometry;

/**
 * A direction, or the shortest turn between two.
 *
 * @param radians anticlockwise; any value is wrapped into (−π, π]
 */
public record Rotation(double radians) {
  public static final Rotation ZERO = new Rotation(0);

  public Rotation {
    radians = wrap(radians);
  }

  public static Rotation ofDegrees(double degrees) {
    return new Rotation(Math.toRadians(degrees));
  }

  /** From degrees clockwise from north, as compasses and receivers give them. */
  public static Rotation ofCompassDegrees(double degrees) {
    return ofDegrees(90 - degrees);
  }

  /** The same angle within (−π, π]. */
  public static double wrap(double radians) {
    if (radians > -Math.PI && radians <= Math.PI) {
      return radians;
    }
    double wrapped = Math.IEEEremainder(radians, 2 * Math.PI);
    return wrapped <= -Math.PI ? Math.PI : wrapped;
  }

  public Rotation plus(Rotation other) {
    return new Rotation(radians + other.radians);
  }

  /** The shortest turn from {@code other} to this. */
  public Rotation minus(Rotation other) {
    return new Rotation(radians - other.radians);
  }

  public double cos() {
    return StrictMath.cos(radians);
  }

  public double sin() {
    return StrictMath.sin(radians);
  }

  /** The point at distance 1 in this direction. */
  public Point unit() {
    return new Point(cos(), sin());
  }

  public double degrees() {
    return Math.toDegrees(radians);
  }

  /** Degrees clockwise from north, within [0, 360). */
  public double compassDegrees() {
    return (450 - degrees()) % 360;
  }
}
