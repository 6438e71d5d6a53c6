/** The last word on every command: modes, the emergency stop, limits, and the fence. */
@NullMarked
package dev.underway.guard;

import org.jspecify.annotations.NullMarked;
