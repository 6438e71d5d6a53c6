package dev.underway.deploy;

import java.util.Locale;

/**
 * Something that can be chosen, and rolled back.
 *
 * @param vehicle empty in a process that runs only one
 */
public record Subject(String vehicle, Kind kind, String name) {
  /** What is chosen: a device's driver, a slot's plugin, or a parameter's value. */
  public enum Kind {
    DEVICE,
    SLOT,
    PARAMETER;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public boolean isParameterOf(String owner) {
    return kind == Kind.PARAMETER && name.startsWith(owner + ".");
  }

  @Override
  public String toString() {
    return vehicle.isEmpty() ? name : vehicle + "/" + name;
  }
}
