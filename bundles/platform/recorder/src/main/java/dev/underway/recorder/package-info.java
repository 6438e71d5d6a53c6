/**
 * Recordings: {@link dev.underway.recorder.Recorder} writes a run as MCAP, and {@link
 * dev.underway.recorder.Recording} streams it back to the bit.
 */
@Export
@Version("1.0.0")
@NullMarked
package dev.underway.recorder;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
