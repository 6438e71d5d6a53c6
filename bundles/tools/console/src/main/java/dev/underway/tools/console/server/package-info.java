/** The web server, and all that touches Jetty. */
@NullMarked
package dev.underway.tools.console.server;

import org.jspecify.annotations.NullMarked;
