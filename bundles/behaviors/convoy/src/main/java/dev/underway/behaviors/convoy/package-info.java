/** A behavior that drives a leader's path at a set gap. */
@NullMarked
package dev.underway.behaviors.convoy;

import org.jspecify.annotations.NullMarked;
