/**
 * The simulated world: its bodies, and what sensors on them would read. Only simulated drivers and
 * the tools that score a run may import it, since it holds the truth.
 */
@Export
@Version("1.0.0")
@NullMarked
package dev.underway.simulation.world;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
