package dev.underway.tools.cli.jobs;

import java.util.List;

/**
 * The plugins and parameters that a command line chose, as typed.
 *
 * @param use each {@code SLOT=PLUGIN}
 * @param swap each {@code SECONDS:SLOT=PLUGIN}
 * @param set each {@code KEY=VALUE}
 * @param ports each {@code DEVICE=PATH}
 */
public record Choices(List<String> use, List<String> swap, List<String> set, List<String> ports) {
  public Choices(List<String> use, List<String> swap, List<String> set) {
    this(use, swap, set, List.of());
  }

  public Choices withPorts(List<String> typed) {
    return new Choices(use, swap, set, List.copyOf(typed));
  }
}
