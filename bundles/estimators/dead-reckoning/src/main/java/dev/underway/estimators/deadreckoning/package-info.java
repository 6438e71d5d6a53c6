/** The {@code dead-reckoning} estimator. */
@NullMarked
package dev.underway.estimators.deadreckoning;

import org.jspecify.annotations.NullMarked;
