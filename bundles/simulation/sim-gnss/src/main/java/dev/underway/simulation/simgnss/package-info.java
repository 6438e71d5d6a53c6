/** The driver of a simulated satellite receiver. */
@NullMarked
package dev.underway.simulation.simgnss;

import org.jspecify.annotations.NullMarked;
