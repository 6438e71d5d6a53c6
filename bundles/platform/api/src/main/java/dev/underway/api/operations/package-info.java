/** What the shell, the console and the protocols can see of a vehicle and do to it. */
@Export
@Version("1.0.0")
@NullMarked
package dev.underway.api.operations;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
