package dev.underway.api.geometry;

/** Where a body is and which way it faces. */
public record Pose(Point position, Rotation heading) {
  public static final Pose ORIGIN = new Pose(Point.ORIGIN, Rotation.ZERO);

  /** From a position in m and a heading in rad. */
  public static Pose of(double x, double y, double heading) {
    return new Pose(new Point(x, y), new Rotation(heading));
  }

  public double x() {
    return position.x();
  }

  public double y() {
    return position.y();
  }

  /** Where a point of the body's frame lies in the world. */
  public Point toWorld(Point inBody) {
    return position.plus(inBody.rotated(heading));
  }

  /** Where a point of the world lies in the body's frame. */
  public Point toBody(Point inWorld) {
    return inWorld.minus(position).rotated(new Rotation(-heading.radians()));
  }

  /** The pose after driving {@code distance} m along an arc that turns by {@code turn} rad. */
  public Pose advanced(double distance, double turn) {
    double half = turn / 2;
    double chord = Math.abs(half) < 1e-9 ? distance : distance * StrictMath.sin(half) / half;
    Point step = new Rotation(heading.radians() + half).unit().times(chord);
    return new Pose(position.plus(step), new Rotation(heading.radians() + turn));
  }

  /** The pose after keeping up a motion for a time. */
  public Pose advanced(Twist motion, double seconds) {
    return advanced(motion.speed() * seconds, motion.turnRate() * seconds);
  }

  public boolean isFinite() {
    return position.isFinite() && Double.isFinite(heading.radians());
  }
}
