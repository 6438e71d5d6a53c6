/** Steers on the arc through the next point, as Gulliver did. */
@NullMarked
package dev.underway.controllers.arc;

import org.jspecify.annotations.NullMarked;
