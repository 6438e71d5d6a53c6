/** Changes to a vehicle that outlast a restart: deployed bundles, slots, parameters, devices. */
@Export
@Version("1.0.0")
@NullMarked
package dev.underway.deploy;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
