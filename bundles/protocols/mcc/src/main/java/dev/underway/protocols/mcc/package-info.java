/**
 * ALTAR's protocol for a mission control centre. {@code Server} moves bytes, a {@code Session}
 * turns one client's bytes into answers, and {@code Commands} and {@code Telemetry} face the
 * vehicle.
 */
@NullMarked
package dev.underway.protocols.mcc;

import org.jspecify.annotations.NullMarked;
