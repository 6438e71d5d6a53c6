/** Reads vehicle, site and scenario files, and applies what a command line changes in them. */
@Export
@Version("1.0.0")
@NullMarked
package dev.underway.scenario;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
