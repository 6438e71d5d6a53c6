/** The job of a vehicle, how far it has come, and what a behavior asks of a controller. */
@Export
@Version("1.0.0")
@NullMarked
package dev.underway.api.guidance;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
