/** The machine and the place, as the vehicle and site files describe them. */
@Export
@Version("1.0.0")
@NullMarked
package dev.underway.api.vehicle;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
