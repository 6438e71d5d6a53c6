/** The plugin. The kernel loads all of this package at each start, so it is kept small. */
@NullMarked
package dev.underway.tools.console.protocol;

import org.jspecify.annotations.NullMarked;
