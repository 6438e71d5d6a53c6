package dev.underway.recorder;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Rotation;
import java.util.Optional;

/**
 * Where the vehicle really was. No plugin was told.
 *
 * @param sidesOpposed whether its sides turned in opposite directions
 * @param collisions how often a simulated body has run into something so far
 */
public record TruePose(
    Point position, Optional<Rotation> heading, boolean sidesOpposed, int collisions) {}
