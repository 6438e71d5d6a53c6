/** {@link dev.underway.tools.report.Report} turns a recording into one self-contained page. */
@Export
@Version("1.0.0")
@NullMarked
package dev.underway.tools.report;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
