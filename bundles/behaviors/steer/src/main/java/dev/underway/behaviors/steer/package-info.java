/** Holds a heading and a speed, or a timed list of them. */
@NullMarked
package dev.underway.behaviors.steer;

import org.jspecify.annotations.NullMarked;
