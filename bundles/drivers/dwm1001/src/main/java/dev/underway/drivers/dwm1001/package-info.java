/** The driver of a Qorvo DWM1001 ranging tag. */
@NullMarked
package dev.underway.drivers.dwm1001;

import org.jspecify.annotations.NullMarked;
