package dev.underway.controllers.mpc;

/** A limit: {@code low ≤ perSpeed · speed + perTurn · turn ≤ high}. Either end may be infinite. */
record Band(double perSpeed, double perTurn, double low, double high) {
  static Band ofSpeed(double low, double high) {
    return new Band(1, 0, low, high);
  }

  static Band ofTurn(double most) {
    return new Band(0, 1, -most, most);
  }

  /** Keeps a quantity within ±{@code most}, by its value and its two slopes at an input. */
  static Band tangent(Input at, double value, double perSpeed, double perTurn, double most) {
    double shift = perSpeed * at.speed() + perTurn * at.turn() - value;
    return new Band(perSpeed, perTurn, shift - most, shift + most);
  }

  double valueAt(Input input) {
    return perSpeed * input.speed() + perTurn * input.turn();
  }
}
