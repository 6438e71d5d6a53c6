/** The driver of a gamepad on a Linux joystick device. */
@NullMarked
package dev.underway.drivers.gamepad;

import org.jspecify.annotations.NullMarked;
