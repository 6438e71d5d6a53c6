/**
 * Java records as Protocol Buffers. The schema follows from the records, so nothing that the API
 * gains can be left out of a recording, and fields are read by their names in the stored schema.
 */
@NullMarked
package dev.underway.recorder.protobuf;

import org.jspecify.annotations.NullMarked;
