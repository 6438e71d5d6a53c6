/** The driver of a home-built rover's board. Each motor and sensor on it is a device. */
@NullMarked
package dev.underway.drivers.microcontroller;

import org.jspecify.annotations.NullMarked;
