package dev.underway.keys;

/** Keeps from a viewer those parameters that would let them in by another door. */
public final class Secrets {
  private static final String KEY =
      "\\S*(?i:pass(?:word|wd|phrase)|token|secret|credential|(?:api|access|private)_?key)[^\\s=]*";
  private static final String HIDDEN = "(hidden)";

  private Secrets() {}

  /** A parameter's value, as a user may see it. */
  public static String value(User user, String key, String value) {
    if (isTrusted(user)) {
      return value;
    }
    return key.matches(KEY)
        ? HIDDEN
        : value.replaceFirst("(?s)^(\\w+://)?[^@]*:.*@", "$1" + HIDDEN + "@");
  }

  /** A text of {@code KEY=VALUE}s, up to the first secret. */
  public static String text(User user, String text) {
    return isTrusted(user) ? text : text.replaceFirst("(?s)(" + KEY + " ?= ?).*", "$1" + HIDDEN);
  }

  private static boolean isTrusted(User user) {
    return user.role().includes(Role.DEVELOPER);
  }
}
