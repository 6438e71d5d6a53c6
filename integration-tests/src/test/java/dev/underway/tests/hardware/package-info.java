/** The scenario {@code field-hardware} on ptys, with the simulator in another process. */
@NullMarked
package dev.underway.tests.hardware;

import org.jspecify.annotations.NullMarked;
