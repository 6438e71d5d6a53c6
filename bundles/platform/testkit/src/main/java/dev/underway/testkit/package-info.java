/**
 * Tests plugins without OSGi. A {@link dev.underway.testkit.Trial} runs one with the real kernel,
 * guard and scoring, and {@link dev.underway.testkit.Contract} checks what every plugin must do.
 * Failures are {@link AssertionError}s, so any test framework will do.
 */
@Export
@Version("1.0.0")
@NullMarked
package dev.underway.testkit;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
