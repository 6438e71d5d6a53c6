/**
 * Stands in for a vehicle's hardware: the simulated world, in real time, behind ptys. It shares no
 * codec with the drivers, so that a mistake in one shows against the other.
 */
@NullMarked
package dev.underway.tools.rehearsal;

import org.jspecify.annotations.NullMarked;
