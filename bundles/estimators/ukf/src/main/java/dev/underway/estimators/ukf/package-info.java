/** An unscented Kalman filter over the pose and the biases of the sensors. */
@NullMarked
package dev.underway.estimators.ukf;

import org.jspecify.annotations.NullMarked;
