package dev.underway.keys;

import dev.underway.api.RefusedException;

/** Someone who has been let in. */
public record User(String name, Role role) {
  /**
   * Refuses what this user's role does not allow.
   *
   * @param what such as {@code 'drive'}
   */
  public void require(Role needed, String what) {
    if (!role.includes(needed)) {
      throw new RefusedException(
          "%s needs the role %s, and %s has the role %s".formatted(what, needed, name, role));
    }
  }
}
