/** The driver of a Time Domain PulsON P4xx ranging radio. */
@NullMarked
package dev.underway.drivers.pulson;

import org.jspecify.annotations.NullMarked;
