/** The driver of a Robosoft robuROC4, which speaks PURE over UDP. */
@NullMarked
package dev.underway.drivers.roburoc4;

import org.jspecify.annotations.NullMarked;
