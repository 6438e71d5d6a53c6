/** Reads log folders, and plays them as a vehicle's devices. */
@Export
@Version("1.0.0")
@NullMarked
package dev.underway.tools.logs;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
