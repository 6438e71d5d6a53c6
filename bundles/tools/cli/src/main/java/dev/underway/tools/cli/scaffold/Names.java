package dev.underway.tools.cli.scaffold;

import dev.underway.api.RefusedException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;

/** A new plugin's kind and name, and the Java names that follow from them. */
record Names(String kind, String plugin) {
  private static final List<String> KINDS =
      List.of("driver", "estimator", "behavior", "controller", "protocol");

  /** The platform's own parameters are keyed by these. */
  private static final List<String> RESERVED = List.of("guard", "kernel");

  private static final int LONGEST = 64;

  Names {
    if (!KINDS.contains(kind)) {
      throw RefusedException.unknown("kind of plugin", kind, KINDS);
    }
    if (!plugin.matches("[A-Za-z][A-Za-z0-9_-]*") || plugin.length() > LONGEST) {
      throw new RefusedException(
          "a plugin's name is a letter, then letters, digits, - and _, at most %d in all; not '%s'"
              .formatted(LONGEST, plugin));
    }
    if (RESERVED.contains(plugin)) {
      throw new RefusedException("'" + plugin + "' names a part of Underway; choose another name");
    }
  }

  String packageName() {
    String word = plugin.replaceAll("[-_]", "").toLowerCase(Locale.ROOT);
    return "plugins." + (SourceVersion.isKeyword(word) ? word + kind : word);
  }

  /** It ends in the kind, and is never that alone, so it hides no type that the plugin uses. */
  String className() {
    String name = capitalised(plugin);
    String suffix = capitalised(kind);
    return name.endsWith(suffix) && !name.equals(suffix) ? name : name + suffix;
  }

  private static String capitalised(String words) {
    return Stream.of(words.split("[-_]+"))
        .map(word -> word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1))
        .collect(Collectors.joining());
  }
}
