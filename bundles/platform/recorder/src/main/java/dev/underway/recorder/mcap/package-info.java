/** The MCAP container, version 0, with chunks that are not compressed. */
@NullMarked
package dev.underway.recorder.mcap;

import org.jspecify.annotations.NullMarked;
