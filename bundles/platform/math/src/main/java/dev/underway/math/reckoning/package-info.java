/** Dead reckoning by wheels, gyro and compass, for estimators that correct only the position. */
@Export
@Version("1.0.0")
@NullMarked
package dev.underway.math.reckoning;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
