package dev.underway.api.operations;

import dev.underway.api.plugin.Health;
import java.util.Map;
import java.util.Optional;

/** Something that happened in a cycle. Later releases may add kinds. */
public sealed interface Event {
  /** One line for a person. */
  String message();

  /**
   * A slot changed hands. Either side is empty if the slot was or is vacant.
   *
   * @param reason such as "chosen", or the fault of the plugin that left
   */
  record Swap(Slot slot, Optional<PluginId> from, Optional<PluginId> to, String reason)
      implements Event {
    /** The reason of a swap that {@link Operations#lend} has made. */
    public static final String LENT = "lent";

    @Override
    public String message() {
      return "%s: %s -> %s (%s)".formatted(slot, name(from), name(to), reason);
    }

    private static String name(Optional<PluginId> plugin) {
      return plugin.map(PluginId::toString).orElse("none");
    }
  }

  /** A plugin misbehaved, or was refused a slot. */
  record Fault(PluginId plugin, String reason) implements Event {
    @Override
    public String message() {
      return plugin + " " + reason;
    }
  }

  /** A parameter got a new value. */
  record ParameterChange(String key, String value) implements Event {
    @Override
    public String message() {
      return key + " = " + value;
    }
  }

  /** A device's health changed. */
  record DeviceChange(String device, Health health) implements Event {
    @Override
    public String message() {
      String reason = health.reason().isEmpty() ? "" : ": " + health.reason();
      return device + " is " + health.state() + reason;
    }
  }

  /**
   * What a tool wants kept with the run. A replay does not repeat it.
   *
   * @param subject names the kind of note, for those who read its {@code values}
   */
  record Note(String subject, String message, Map<String, String> values) implements Event {
    public Note {
      values = Map.copyOf(values);
    }
  }

  /** Anything else that a user should hear of, such as a new mode or mission. */
  record Notice(String message) implements Event {}
}
