/**
 * The provider of real serial ports. jSerialComm itself is on the class path, because its native
 * library cannot be loaded a second time.
 */
@NullMarked
package dev.underway.drivers.jserialcomm;

import org.jspecify.annotations.NullMarked;
