/** Drives a car in its lane, changes lanes, and keeps its distance. */
@NullMarked
package dev.underway.behaviors.lanes;

import org.jspecify.annotations.NullMarked;
