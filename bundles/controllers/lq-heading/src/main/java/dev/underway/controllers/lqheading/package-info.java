/** A linear-quadratic heading controller, whose gains follow from the vehicle. */
@NullMarked
package dev.underway.controllers.lqheading;

import org.jspecify.annotations.NullMarked;
