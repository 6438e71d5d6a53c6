/** How tools set vehicles running, and how the guard joins the cycle. Plugins never import it. */
@Export
@Version("1.0.0")
@NullMarked
package dev.underway.kernel;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
