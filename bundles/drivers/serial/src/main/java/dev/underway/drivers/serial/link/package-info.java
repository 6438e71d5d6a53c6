/** Keeps ports open, and carries bytes between them and their drivers. */
@NullMarked
package dev.underway.drivers.serial.link;

import org.jspecify.annotations.NullMarked;
