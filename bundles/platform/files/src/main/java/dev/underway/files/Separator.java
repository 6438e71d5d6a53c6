package dev.underway.files;

import java.util.ArrayList;
import java.util.List;

/** What stands between cells, in the order in which they are tried. */
enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  BAR('|'),
  COMMA(','),
  SPACES(' ');

  private final char mark;

  Separator(char mark) {
    this.mark = mark;
  }

  /** The cells, trimmed and without their quotes; none if a quote is still open at the end. */
  List<String> split(String row) {
    String text = this == SPACES ? row.replace('\t', ' ').strip() : row;
    List<String> cells = new ArrayList<>();
    int at = 0;
    while (at <= text.length()) {
      while (at < text.length() && text.charAt(at) == ' ') {
        at++;
      }
      String quoted = "";
      if (text.startsWith("\"", at)) {
        int close = closingQuote(text, at + 1);
        if (close < 0) {
          return List.of();
        }
        quoted = text.substring(at + 1, close).replace("\"\"", "\"");
        at = close + 1;
      }
      int next = text.indexOf(mark, at);
      int end = next < 0 ? text.length() : next;
      cells.add(quoted.concat(text.substring(at, end)).strip());
      at = end + 1;
    }
    return cells;
  }

  private static int closingQuote(String text, int from) {
    int at = text.indexOf('"', from);
    while (at >= 0 && text.startsWith("\"", at + 1)) {
      at = text.indexOf('"', at + 2);
    }
    return at;
  }
}
