/** Gogo sessions for a running vehicle, and the socket that they are reached through. */
@NullMarked
package dev.underway.tools.shell;

import org.jspecify.annotations.NullMarked;
