/** What the drivers of radios between vehicles share. */
@Export
@Version("1.0.0")
@NullMarked
package dev.underway.math.radio;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
