package dev.underway.kernel.catalog;

import dev.underway.api.operations.Slot;
import dev.underway.api.plugin.Behavior;
import dev.underway.api.plugin.Controller;
import dev.underway.api.plugin.Described;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.Estimator;
import dev.underway.api.plugin.Protocol;
import java.util.Locale;

/** The kinds of plugin, each with the interface of its service. */
public enum Kind {
  ESTIMATOR(Estimator.Plugin.class),
  BEHAVIOR(Behavior.Plugin.class),
  CONTROLLER(Controller.Plugin.class),
  DRIVER(Driver.Plugin.class),
  PROTOCOL(Protocol.Plugin.class);

  private final Class<? extends Described> service;

  Kind(Class<? extends Described> service) {
    this.service = service;
  }

  public static Kind of(Slot slot) {
    return valueOf(slot.name());
  }

  public Class<? extends Described> service() {
    return service;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
