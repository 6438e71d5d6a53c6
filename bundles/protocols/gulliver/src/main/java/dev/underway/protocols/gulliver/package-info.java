/** Gulliver's client protocol, over TCP or a serial port. */
@NullMarked
package dev.underway.protocols.gulliver;

import org.jspecify.annotations.NullMarked;
