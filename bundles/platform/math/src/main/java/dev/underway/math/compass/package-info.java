/** From a magnetometer's raw field to a heading, for real and simulated compasses alike. */
@Export
@Version("1.0.0")
@NullMarked
package dev.underway.math.compass;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
