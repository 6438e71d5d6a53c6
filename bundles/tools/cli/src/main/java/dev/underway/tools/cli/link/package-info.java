/**
 * What the command line shares with the shell bundle: where a vehicle's socket is, what travels
 * over it, and how both word a bundle's faults. The system bundle exports this package.
 */
@Export
@Version("1.0.0")
@NullMarked
package dev.underway.tools.cli.link;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
