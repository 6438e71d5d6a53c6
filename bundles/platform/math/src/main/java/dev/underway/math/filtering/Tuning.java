package dev.underway.math.filtering;

/**
 * The parameters that every filter has.
 *
 * @param distanceSigma as in {@link dev.underway.math.estimation.MotionModel}
 * @param turnSigma likewise
 * @param degreesOfFreedom of the Student's t that weighs residuals
 * @param maxDelay how late a measurement may arrive, in s
 */
public record Tuning(
    double distanceSigma, double turnSigma, double degreesOfFreedom, double maxDelay) {}
