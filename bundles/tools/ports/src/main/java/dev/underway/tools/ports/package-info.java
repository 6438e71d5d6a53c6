/** What the commands {@code ports} and {@code decode} do inside Felix, where the drivers are. */
@NullMarked
package dev.underway.tools.ports;

import org.jspecify.annotations.NullMarked;
