/** Data of any length kept in bounded memory, and drawn as SVG. It knows nothing of vehicles. */
@NullMarked
package dev.underway.tools.report.plot;

import org.jspecify.annotations.NullMarked;
