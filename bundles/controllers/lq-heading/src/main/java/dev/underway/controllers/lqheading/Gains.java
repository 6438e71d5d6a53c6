package dev.underway.controllers.lqheading;

/**
 * The optimal feedback for RUNES's equations 11 and 12. They are written here in the difference
 * between the rims' speeds, R Δω, which leaves the wheel's radius out of both.
 *
 * @param heading m/s of difference for each rad of error (R L₁)
 * @param difference m/s of it against each m/s that there is already (L₂)
 */
record Gains(double heading, double difference) {
  private static final int MOST_ROUNDS = 100_000;
  private static final double SETTLED = 1e-13;

  /**
   * Samples the model exactly, and iterates Riccati's equation.
   *
   * @param track between the wheels, in m
   * @param lag the wheel loops' time constant, in s
   * @param period in s
   * @param turnWeight the cost of the difference; that of the heading's error is 1
   * @param effortWeight the cost of the difference that is asked for
   */
  static Gains of(double track, double lag, double period, double turnWeight, double effortWeight) {
    // The state moves by A = [1 a; 0 kept], and the input enters by B = [b; 1 − kept].
    double kept = StrictMath.exp(-period / lag);
    double a = lag * (1 - kept) / track;
    double b = period / track - a;
    double gained = 1 - kept;

    double p11 = 1;
    double p12 = 0;
    double p22 = turnWeight;
    Gains gains = new Gains(0, 0);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double pb1 = p11 * b + p12 * gained;
      double pb2 = p12 * b + p22 * gained;
      double cost = effortWeight + b * pb1 + gained * pb2;
      gains = new Gains(pb1 / cost, (a * pb1 + kept * pb2) / cost);
      double growth = 1 - cost * gains.heading * gains.heading;
      double pa1 = p11 * a + p12 * kept;
      double pa2 = p12 * a + p22 * kept;
      double next12 = pa1 - cost * gains.heading * gains.difference;
      p22 = turnWeight + a * pa1 + kept * pa2 - cost * gains.difference * gains.difference;
      if (Math.abs(growth) + Math.abs(next12 - p12) < SETTLED * p11) {
        break;
      }
      p11 += growth;
      p12 = next12;
    }
    return gains;
  }
}
