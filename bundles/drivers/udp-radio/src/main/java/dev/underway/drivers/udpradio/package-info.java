/** A radio between vehicles, over UDP. */
@NullMarked
package dev.underway.drivers.udpradio;

import org.jspecify.annotations.NullMarked;
