package dev.underway.tools.shell.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** A command's words, from which its options are taken one by one. */
final class Options {
  private final List<String> words = new ArrayList<>();

  /** Takes {@code --name=value} for {@code --name value}. */
  Options(List<String> arguments) {
    for (String word : arguments) {
      words.addAll(word.startsWith("--") ? List.of(word.split("=", 2)) : List.of(word));
    }
  }

  boolean flag(String name) {
    return words.remove(name);
  }

  /** An option that lacks its value stays among the words. */
  OptionalDouble positive(String name) {
    int at = words.indexOf(name);
    if (at < 0 || at == words.size() - 1) {
      return OptionalDouble.empty();
    }
    double value = Invocation.positive(name.substring(2), words.get(at + 1));
    words.subList(at, at + 2).clear();
    return OptionalDouble.of(value);
  }

  List<String> rest() {
    return List.copyOf(words);
  }
}
