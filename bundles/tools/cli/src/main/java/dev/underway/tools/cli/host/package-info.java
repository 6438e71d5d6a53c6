/** The process around a vehicle: its data folder, its log, its Felix, and its orderly end. */
@NullMarked
package dev.underway.tools.cli.host;

import org.jspecify.annotations.NullMarked;
