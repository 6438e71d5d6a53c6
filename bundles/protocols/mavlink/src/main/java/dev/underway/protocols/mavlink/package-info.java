/**
 * MAVLink 2, as a ground rover for QGroundControl and Mission Planner. {@code Server} moves bytes,
 * and {@code Rover} hands each message to the part that it concerns. All of them run on the
 * server's one thread and do no I/O, so a test can drive them with a clock of its own.
 */
@NullMarked
package dev.underway.protocols.mavlink;

import org.jspecify.annotations.NullMarked;
