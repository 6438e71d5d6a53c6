/** The bundles that are no part of the release: into a recording, and out of it if trusted. */
@NullMarked
package dev.underway.tools.runner.jars;

import org.jspecify.annotations.NullMarked;
