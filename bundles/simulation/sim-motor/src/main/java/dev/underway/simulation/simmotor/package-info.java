/** The driver of a simulated motor. */
@NullMarked
package dev.underway.simulation.simmotor;

import org.jspecify.annotations.NullMarked;
