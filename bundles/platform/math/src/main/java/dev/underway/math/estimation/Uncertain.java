package dev.underway.math.estimation;

/**
 * A quantity that follows from a belief.
 *
 * @param value at the belief's mean
 * @param noise its own variance, beyond what the states explain
 */
record Uncertain(double value, Slopes slopes, double noise) {}
