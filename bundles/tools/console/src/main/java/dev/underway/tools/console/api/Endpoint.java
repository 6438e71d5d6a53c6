package dev.underway.tools.console.api;

import dev.underway.keys.Role;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One route.
 *
 * @param path below {@code /api}, where a segment in braces stands for any
 * @param role the least that may call it
 */
public record Endpoint(String method, String path, Role role, Load load, Action action) {
  /** How a route is rationed. */
  public enum Load {
    /** Never refused for its rate. */
    URGENT,
    QUICK,
    /** It may hold a thread for long, so only a few run at once. */
    SLOW
  }

  /** Answers with a {@link Reply}, or with any other value as JSON. */
  public interface Action {
    Object answer(Call call) throws IOException;
  }

  /** Takes the method and the path together: {@code GET /vehicles}. */
  static Endpoint of(String line, Role role, Action action) {
    String[] parts = line.split(" ", 2);
    return new Endpoint(parts[0], parts[1], role, Load.QUICK, action);
  }

  Endpoint as(Load other) {
    return new Endpoint(method, path, role, other, action);
  }

  /** The values of its variables, if a path's decoded segments are its own. */
  Optional<Map<String, String>> match(List<String> segments) {
    String[] pattern = path.substring(1).split("/", -1);
    if (pattern.length != segments.size()) {
      return Optional.empty();
    }
    Map<String, String> values = new HashMap<>();
    for (int i = 0; i < pattern.length; i++) {
      if (pattern[i].startsWith("{")) {
        values.put(pattern[i].substring(1, pattern[i].length() - 1), segments.get(i));
      } else if (!pattern[i].equals(segments.get(i))) {
        return Optional.empty();
      }
    }
    return Optional.of(values);
  }

  @Override
  public String toString() {
    return method + " " + path;
  }
}
