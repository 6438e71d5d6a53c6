package dev.underway.kernel.catalog;

import dev.underway.api.RefusedException;
import java.util.stream.Stream;

/** Puts what a plugin threw into words, which keep none of its classes alive. */
public final class Faults {
  private static final int LONGEST_REASON = 400;

  private Faults() {}

  /** A phrase that follows the plugin's name. A refusal already is one. */
  public static String describe(Throwable thrown) {
    try {
      if (thrown instanceof RefusedException) {
        return shortened(String.valueOf(thrown.getMessage()));
      }
      String place =
          Stream.of(thrown.getStackTrace())
              .filter(frame -> frame.getModuleName() == null)
              .findFirst()
              .map(frame -> " at " + frame.getFileName() + ":" + frame.getLineNumber())
              .orElse("");
      return "threw " + shortened(thrown.toString()) + place;
    } catch (Throwable again) {
      // The throwable's own methods are the plugin's code too.
      return "threw " + thrown.getClass().getName();
    }
  }

  private static String shortened(String text) {
    return text.substring(0, Math.min(text.length(), LONGEST_REASON)).replaceAll("\\R", " ");
  }
}
