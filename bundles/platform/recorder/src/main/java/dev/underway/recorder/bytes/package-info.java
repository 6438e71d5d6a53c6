/** The little-endian numbers and the byte strings that MCAP and Protocol Buffers are made of. */
@NullMarked
package dev.underway.recorder.bytes;

import org.jspecify.annotations.NullMarked;
