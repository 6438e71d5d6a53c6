package dev.underway.tools.cli.jobs;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The options of {@code run}.
 *
 * @param scenario a shipped scenario's name, or a file's path
 * @param world a file of obstacles
 * @param speed in m/s
 * @param duration in s
 */
public record RunOptions(
    String scenario,
    boolean fast,
    long seed,
    Optional<Path> route,
    Optional<Path> world,
    OptionalDouble speed,
    boolean loop,
    Choices choices,
    boolean auto,
    OptionalDouble duration,
    Optional<Path> out) {}
