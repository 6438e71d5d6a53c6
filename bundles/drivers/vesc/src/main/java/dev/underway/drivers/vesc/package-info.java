/** The driver of VESC motor controllers. */
@NullMarked
package dev.underway.drivers.vesc;

import org.jspecify.annotations.NullMarked;
