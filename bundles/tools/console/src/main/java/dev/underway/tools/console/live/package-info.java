/** What is kept of each vehicle, and the frames of the live stream. */
@NullMarked
package dev.underway.tools.console.live;

import org.jspecify.annotations.NullMarked;
