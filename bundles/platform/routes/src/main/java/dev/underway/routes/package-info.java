/** Reads routes from CSV, GPX, KML, GeoJSON and mission files, and writes them as CSV. */
@Export
@Version("1.0.0")
@NullMarked
package dev.underway.routes;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
