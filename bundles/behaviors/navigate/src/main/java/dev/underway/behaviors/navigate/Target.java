package dev.underway.behaviors.navigate;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.guidance.Progress;
import java.util.Optional;

/**
 * Where a plan is to end.
 *
 * @param tolerance how far off it may end if the point itself cannot be reached, in m
 * @param speed the highest on the way, in m/s
 * @param route the stretch to keep to on the way, if any
 * @param arrival the mission's progress once the vehicle is there
 */
record Target(
    Point point, double tolerance, double speed, Optional<Polyline> route, Progress arrival) {}
