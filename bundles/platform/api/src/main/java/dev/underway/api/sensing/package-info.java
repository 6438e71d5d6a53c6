/** What sensors report, and what estimators make of it. */
@Export
@Version("1.0.0")
@NullMarked
package dev.underway.api.sensing;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
