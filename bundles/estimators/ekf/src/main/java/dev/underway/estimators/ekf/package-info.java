/** The {@code ekf} estimator. */
@NullMarked
package dev.underway.estimators.ekf;

import org.jspecify.annotations.NullMarked;
