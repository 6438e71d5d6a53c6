package dev.underway.behaviors.lanes;

/**
 * Something in the way.
 *
 * @param gap from the vehicle's front, along its path, in m
 * @param speed at which it moves along that path, in m/s
 */
record Ahead(double gap, double speed) {
  /** Slower than this, in m/s, is not worth closing up at. */
  private static final double CREEP = 0.05;

  /**
   * The speed to follow it at: in proportion to the room, as Gulliver's, but never so fast that the
   * vehicle could not stop behind it if both braked alike.
   */
  double speedBehind(double minGap, double headway, double braking) {
    double room = gap - minGap;
    if (room / headway < CREEP) {
      return 0;
    }
    double onward = Math.max(0, speed);
    return Math.min(room / headway, Math.sqrt(onward * onward + 2 * braking * room));
  }
}
