/** The calibrate mode: what a short drive says about a compass and wheels, and keeping that. */
@Export
@Version("1.0.0")
@NullMarked
package dev.underway.tools.calibration;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
