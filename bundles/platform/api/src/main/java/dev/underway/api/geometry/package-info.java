/**
 * Immutable plane geometry in SI units: x east, y north, angles anticlockwise from east. In a
 * body's frame, x is forward and y is left. Every result is the same to the bit on every processor.
 */
@Export
@Version("1.0.0")
@NullMarked
package dev.underway.api.geometry;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
