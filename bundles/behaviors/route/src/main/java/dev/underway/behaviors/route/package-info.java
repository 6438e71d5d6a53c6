/**
 * The {@code route} behavior. A {@code Course} is the user's points, lap after lap. A {@code
 * Planner} turns the next few metres of it into a {@code Track} that the vehicle can drive, and a
 * {@code Follower} keeps the vehicle's place on that track.
 */
@NullMarked
package dev.underway.behaviors.route;

import org.jspecify.annotations.NullMarked;
