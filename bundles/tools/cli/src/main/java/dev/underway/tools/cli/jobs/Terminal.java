package dev.underway.tools.cli.jobs;

import java.io.PrintWriter;

/**
 * Where a job writes.
 *
 * @param out for data
 * @param err for messages and progress
 * @param interactive whether a person is watching, so that lines may be redrawn
 */
public record Terminal(PrintWriter out, PrintWriter err, boolean interactive) {}
