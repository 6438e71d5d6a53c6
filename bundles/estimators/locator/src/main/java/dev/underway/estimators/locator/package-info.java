/** The Plymouth rover's estimator: dead reckoning from a start that all fixes agree on. */
@NullMarked
package dev.underway.estimators.locator;

import org.jspecify.annotations.NullMarked;
