package dev.underway.tools.cli.jobs;

import java.util.List;

/**
 * The plugins and parameters that a command line chose, as typed.
 *
 * @param use each {@code SLOT=PLUGIN}
 * @param swap each {@code SECONDS:SLOT=PLUGIN}
 * @param set each {@code KEY=VALUE}
 */
public record Choices(List<String> use, List<String> swap, List<String> set) {}
