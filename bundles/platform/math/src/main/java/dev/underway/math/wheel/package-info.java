/** Speed control for plain DC motors, real and simulated alike. */
@Export
@Version("1.0.0")
@NullMarked
package dev.underway.math.wheel;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
