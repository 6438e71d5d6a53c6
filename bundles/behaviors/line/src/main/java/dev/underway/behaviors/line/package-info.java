/** Follows a line on the floor with three sensors. */
@NullMarked
package dev.underway.behaviors.line;

import org.jspecify.annotations.NullMarked;
