/** A behavior that finds its way to goals through an unknown place. */
@NullMarked
package dev.underway.behaviors.navigate;

import org.jspecify.annotations.NullMarked;
