package dev.underway.controllers.mpc;

import dev.underway.api.geometry.Pose;

/**
 * The vehicle as the model sees it.
 *
 * @param turn the {@link Input#turn} that its steering has reached
 */
record State(Pose pose, double turn) {}
