package dev.underway.routes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.underway.api.RefusedException;

/** Reads routes from text. */
final class Samples {
  private Samples() {}

  static RouteFile read(String text) {
    return RouteFile.read("f", text.getBytes(UTF_8));
  }

  /** JSON with single quotes, which are easier to read in Java. */
  static String json(String text) {
    return text.replace('\'', '"');
  }

  static void assertRefused(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(message);
  }
}
