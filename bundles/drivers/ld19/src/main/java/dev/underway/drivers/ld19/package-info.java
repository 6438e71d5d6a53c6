/** The LDROBOT LD19 laser scanner. */
@NullMarked
package dev.underway.drivers.ld19;

import org.jspecify.annotations.NullMarked;
