package dev.underway.tools.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a line into commands and words. Only quotes, semicolons and comments mean anything. */
final class Words {
  private static final String QUOTED = "\"([^\"]*)\"|'([^']*)'";
  private static final Pattern TOKEN = Pattern.compile("[;\\n]|#.*|(?:" + QUOTED + "|[^\\s;])++");

  private Words() {}

  static List<List<String>> commands(String line) {
    List<List<String>> commands = new ArrayList<>(List.of(new ArrayList<>()));
    for (Matcher token = TOKEN.matcher(line); token.find(); ) {
      if (token.group().matches("[;\\n]")) {
        commands.add(new ArrayList<>());
      } else if (!token.group().startsWith("#")) {
        commands.get(commands.size() - 1).add(token.group().replaceAll(QUOTED, "$1$2"));
      }
    }
    commands.removeIf(List::isEmpty);
    return commands;
  }
}
