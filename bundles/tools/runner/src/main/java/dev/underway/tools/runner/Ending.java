package dev.underway.tools.runner;

/**
 * How a run ended.
 *
 * @param completed whether the route was driven, or the log replayed, to its end
 * @param reason for a person, such as "reached the end of the route"
 */
record Ending(boolean completed, boolean failed, String reason) {}
