/** Runs scenarios, logs and the demo on the kernel, scores them, and writes their results. */
@NullMarked
package dev.underway.tools.runner;

import org.jspecify.annotations.NullMarked;
