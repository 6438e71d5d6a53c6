/** The {@code pure-pursuit} controller. */
@NullMarked
package dev.underway.controllers.purepursuit;

import org.jspecify.annotations.NullMarked;
