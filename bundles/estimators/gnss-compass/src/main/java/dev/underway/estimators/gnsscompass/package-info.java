/** The estimator that ALTAR drove by: raw readings, and no filter. */
@NullMarked
package dev.underway.estimators.gnsscompass;

import org.jspecify.annotations.NullMarked;
