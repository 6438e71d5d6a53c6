/** The driver of a simulated compass. */
@NullMarked
package dev.underway.simulation.simcompass;

import org.jspecify.annotations.NullMarked;
