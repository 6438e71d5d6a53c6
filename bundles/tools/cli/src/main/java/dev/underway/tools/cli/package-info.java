/** The commands. They run on the plain class path, and only those that need Felix start it. */
@NullMarked
package dev.underway.tools.cli;

import org.jspecify.annotations.NullMarked;
