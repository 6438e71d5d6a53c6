/** MAVLink 2, as a ground rover for QGroundControl and Mission Planner. */
@NullMarked
package dev.underway.protocols.mavlink;

import org.jspecify.annotations.NullMarked;
