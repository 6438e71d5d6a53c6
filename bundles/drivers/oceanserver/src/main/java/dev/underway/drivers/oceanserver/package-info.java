/** The driver of the OceanServer OS5000 compass. */
@NullMarked
package dev.underway.drivers.oceanserver;

import org.jspecify.annotations.NullMarked;
