/** A PID on the heading, above the speed loops of the wheels. */
@NullMarked
package dev.underway.controllers.pidcascade;

import org.jspecify.annotations.NullMarked;
