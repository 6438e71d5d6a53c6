package dev.underway.math.estimation;

/**
 * Where an arc ends as the states vary: along the chord that it has at the mean, and to the left of
 * that chord.
 */
record Arc(Uncertain distance, Uncertain turn) implements Approximation.Curve {
  static final int ALONG = 0;
  static final int LEFT = 1;

  @Override
  public double[] at(double[] change) {
    double turned = turn.slopes().dot(change);
    double chord =
        (distance.value() + distance.slopes().dot(change)) * chord(turn.value() + turned);
    double swing = change[Belief.HEADING] + turned / 2;
    return new double[] {chord * StrictMath.cos(swing), chord * StrictMath.sin(swing)};
  }

  @Override
  public Approximation.Line tangent() {
    double chord = distance.value() * chord(turn.value());
    Slopes left = turn.slopes().times(chord / 2).add(Belief.HEADING, chord);
    return new Approximation.Line(
        new double[] {chord, 0}, new Slopes[] {distance.slopes(), left}, new double[2]);
  }

  /** The chord of an arc of length 1. */
  private static double chord(double turn) {
    double half = turn / 2;
    return Math.abs(half) < 1e-4 ? 1 : StrictMath.sin(half) / half;
  }
}
