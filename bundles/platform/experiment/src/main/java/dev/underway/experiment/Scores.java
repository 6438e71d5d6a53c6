package dev.underway.experiment;

/**
 * How one arm drove in the blocks that count.
 *
 * @param error the primary measure: the mean of its root mean squares in the sets, in m
 * @param lapTime what a lap takes at this arm's pace, in s
 * @param effort the root mean square of the commanded turn rate, in rad/s
 * @param roughness that of its rate of change, in rad/s²; lower is smoother
 * @param cpu the plugin's time per cycle, in s on the wall clock
 */
public record Scores(double error, double lapTime, double effort, double roughness, double cpu) {}
