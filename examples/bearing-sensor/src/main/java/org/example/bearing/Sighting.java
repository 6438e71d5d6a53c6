package org.example.bearing;

import dev.underway.api.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** One row of the camera's log: a time in s, a landmark's name, and its angle in rad. */
record Sighting(double time, String landmark, double angle) {
  private static final List<String> COLUMNS = List.of("t", "anchor", "bearing");

  /** Reads a log, oldest first. It ignores other columns, and rows with no bearing. */
  static List<Sighting> readAll(Path file) {
    List<String> lines = linesOf(file);
    List<String> header = lines.isEmpty() ? List.of() : cells(lines.get(0).replace("\uFEFF", ""));
    if (!header.containsAll(COLUMNS)) {
      throw new RefusedException("the first line must name " + COLUMNS).at(file.toString());
    }
    List<Sighting> sightings = new ArrayList<>();
    for (int i = 1; i < lines.size(); i++) {
      List<String> cells = cells(lines.get(i));
      if (lines.get(i).isBlank()) {
        continue;
      }
      try {
        if (cells.size() != header.size()) {
          throw new RefusedException("the row has " + cells.size() + " of " + header.size() + " cells");
        }
        List<String> row = COLUMNS.stream().map(header::indexOf).map(cells::get).toList();
        if (!row.get(2).isEmpty()) {
          sightings.add(new Sighting(number(row.get(0)), row.get(1), number(row.get(2))));
        }
      } catch (RefusedException wrong) {
        throw wrong.at(file + ":" + (i + 1));
      }
    }
    sightings.sort(Comparator.comparingDouble(Sighting::time));
    return sightings;
  }

  private static List<String> linesOf(Path file) {
    try {
      return Files.readAllLines(file);
    } catch (IOException unreadable) {
      throw new RefusedException("cannot read " + file, unreadable);
    }
  }

  private static List<String> cells(String line) {
    return List.of(line.strip().split("\\s*,\\s*", -1));
  }

  private static double number(String cell) {
    if (!cell.matches("[-+]?(\\d{1,18}\\.?\\d*|\\.\\d+)([eE][-+]?\\d\\d?)?")) {
      throw new RefusedException("'" + cell + "' is not a number");
    }
    return Double.parseDouble(cell);
  }
}
