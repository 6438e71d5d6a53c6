package dev.underway.api.geometry;

/** A position or a displacement, in m. */
public record Point(double x, double y) {
  public static final Point ORIGIN = new Point(0, 0);

  public Point plus(Point other) {
    return new Point(x + other.x, y + other.y);
  }

  public Point minus(Point other) {
    return new Point(x - other.x, y - other.y);
  }

  public Point times(double factor) {
    return new Point(x * factor, y * factor);
  }

  public double dot(Point other) {
    return x * other.x + y * other.y;
  }

  /** Positive when {@code other} points to the left of this. */
  public double cross(Point other) {
    return x * other.y - y * other.x;
  }

  public double length() {
    return Math.sqrt(x * x + y * y);
  }

  public double distanceTo(Point other) {
    return minus(other).length();
  }

  /** The direction from the origin to this point. */
  public Rotation direction() {
    return new Rotation(StrictMath.atan2(y, x));
  }

  /** This point turned about the origin. */
  public Point rotated(Rotation by) {
    double cos = by.cos();
    double sin = by.sin();
    return new Point(x * cos - y * sin, x * sin + y * cos);
  }

  public boolean isFinite() {
    return Double.isFinite(x) && Double.isFinite(y);
  }
}
