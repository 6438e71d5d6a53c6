/**
 * What estimators share: where motion comes from, how it moves a belief, and what the standard
 * sensors read. Estimators built on these name their biases alike, so a swap keeps what was
 * learned.
 */
@Export
@Version("1.0.0")
@NullMarked
package dev.underway.math.estimation;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
