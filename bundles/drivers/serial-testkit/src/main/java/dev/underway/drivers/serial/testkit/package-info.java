/** For the tests of serial drivers. It is not part of the distribution. */
@NullMarked
package dev.underway.drivers.serial.testkit;

import org.jspecify.annotations.NullMarked;
