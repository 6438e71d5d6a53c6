/** The Plymouth rover's Kalman filter on the position alone. */
@NullMarked
package dev.underway.estimators.gnsskalman;

import org.jspecify.annotations.NullMarked;
