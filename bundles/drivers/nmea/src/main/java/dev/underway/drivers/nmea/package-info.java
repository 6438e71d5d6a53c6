/**
 * The driver of receivers and compasses that speak NMEA 0183. Sentences become reports, reports are
 * grouped into epochs, and each epoch gives at most one fix.
 */
@NullMarked
package dev.underway.drivers.nmea;

import org.jspecify.annotations.NullMarked;
