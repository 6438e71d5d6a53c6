/** The user's end of a vehicle's shell. */
@NullMarked
package dev.underway.tools.cli.client;

import org.jspecify.annotations.NullMarked;
