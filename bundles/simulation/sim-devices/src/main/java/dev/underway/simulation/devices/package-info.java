/** The drivers of simulated devices, one for each type of device. */
@NullMarked
package dev.underway.simulation.devices;

import org.jspecify.annotations.NullMarked;
