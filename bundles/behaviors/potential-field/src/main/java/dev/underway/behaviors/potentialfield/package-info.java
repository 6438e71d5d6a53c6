/** Goes to goals, drawn by them and pushed away by obstacles. */
@NullMarked
package dev.underway.behaviors.potentialfield;

import org.jspecify.annotations.NullMarked;
