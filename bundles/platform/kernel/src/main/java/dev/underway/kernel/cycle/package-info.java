/**
 * The cycle, with no knowledge of OSGi. Unless a class says otherwise, only the cycle's thread
 * touches it.
 */
@NullMarked
package dev.underway.kernel.cycle;

import org.jspecify.annotations.NullMarked;
