package dev.underway.tools.shell.commands;

import dev.underway.keys.Role;

/** Keeps from a viewer those parameters that would let them in by another door. */
final class Secrets {
  private static final String KEY = "\\S*(?i:password|token|secret)[^\\s=]*";
  private static final String HIDDEN = "(hidden)";

  private Secrets() {}

  static String value(Invocation call, String key, String value) {
    return isTrusted(call) || !key.matches(KEY) ? value : HIDDEN;
  }

  /** A text of {@code KEY=VALUE}s, up to the first secret. */
  static String text(Invocation call, String text) {
    return isTrusted(call) ? text : text.replaceFirst("(?s)(" + KEY + "=).*", "$1" + HIDDEN);
  }

  private static boolean isTrusted(Invocation call) {
    return call.user().role().includes(Role.DEVELOPER);
  }
}
