/** The shell over SSH, for the keys that a vehicle trusts. */
@NullMarked
package dev.underway.tools.ssh;

import org.jspecify.annotations.NullMarked;
