/**
 * Devices on serial ports, TCP and UDP. A driver brings a pure {@link
 * dev.underway.drivers.serial.Codec} and a {@link dev.underway.drivers.serial.Handler}, and {@link
 * dev.underway.drivers.serial.Serial} does the rest.
 */
@Export
@Version("1.0.0")
@NullMarked
package dev.underway.drivers.serial;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
