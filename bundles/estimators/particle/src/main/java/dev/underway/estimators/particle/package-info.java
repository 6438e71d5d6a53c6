/** A particle filter, which finds the vehicle with no start pose. */
@NullMarked
package dev.underway.estimators.particle;

import org.jspecify.annotations.NullMarked;
