/** The console in the browser, and its HTTP API. */
@NullMarked
package dev.underway.tools.console;

import org.jspecify.annotations.NullMarked;
