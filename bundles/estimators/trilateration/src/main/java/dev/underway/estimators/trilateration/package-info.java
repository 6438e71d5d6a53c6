/** Places the vehicle where the ranges to three or more anchors meet. */
@NullMarked
package dev.underway.estimators.trilateration;

import org.jspecify.annotations.NullMarked;
