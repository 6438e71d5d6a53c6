/** Tries a change on a driving vehicle, and takes it back if it proves bad. */
@Export
@Version("1.0.0")
@NullMarked
package dev.underway.probation;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
