package dev.underway.tools.report;

import dev.underway.tools.report.plot.Markup;
import java.util.List;

/** A table of text. Its first columns hold words, and the others numbers. */
final class Table {
  private final Markup rows = new Markup();
  private final int wordColumns;

  Table(int wordColumns, List<String> titles) {
    this.wordColumns = wordColumns;
    cells("<th class=\"{}\">{}</th>", titles);
  }

  void row(List<String> cells) {
    cells("<td class=\"{}\">{}</td>", cells);
  }

  Markup markup(String style) {
    return new Markup().add("<div class=\"table {}\"><table>\n{}</table></div>\n", style, rows);
  }

  private void cells(String template, List<String> cells) {
    rows.add("<tr>");
    for (int i = 0; i < cells.size(); i++) {
      rows.add(template, i < wordColumns ? "words" : "number", cells.get(i));
    }
    rows.add("</tr>\n");
  }
}
