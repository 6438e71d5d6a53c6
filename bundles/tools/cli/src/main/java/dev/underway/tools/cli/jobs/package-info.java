/**
 * How the command line, which runs outside Felix, hands work to the bundles inside it. The system
 * bundle exports this package, so it may name only types of the JDK.
 */
@Export
@Version("1.0.0")
@NullMarked
package dev.underway.tools.cli.jobs;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
