/** Compares two plugins by switching between them during one drive. */
@Export
@Version("1.0.0")
@NullMarked
package dev.underway.experiment;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
