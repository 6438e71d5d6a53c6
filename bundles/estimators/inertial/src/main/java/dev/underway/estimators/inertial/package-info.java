/** FollowMe's estimator: speed from an accelerometer, heading from a compass. */
@NullMarked
package dev.underway.estimators.inertial;

import org.jspecify.annotations.NullMarked;
