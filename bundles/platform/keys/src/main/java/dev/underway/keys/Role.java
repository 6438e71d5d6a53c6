package dev.underway.keys;

import dev.underway.api.RefusedException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What a key may do. Each role may do all that the ones before it may. */
public enum Role {
  /** Looks, and stops the vehicle. */
  VIEWER,
  /** Drives, tunes and deploys. */
  DEVELOPER,
  /** Manages keys, and has the whole Felix shell. */
  OWNER;

  /** The role that a user named. */
  public static Role named(String name) {
    List<String> names = Stream.of(values()).map(Role::toString).toList();
    return Stream.of(values())
        .filter(role -> role.toString().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(() -> RefusedException.unknown("role", name, names));
  }

  public boolean includes(Role other) {
    return compareTo(other) >= 0;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
