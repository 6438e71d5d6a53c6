/** Many simulated runs, side by side. */
@NullMarked
package dev.underway.tools.cli.sweep;

import org.jspecify.annotations.NullMarked;
