package org.example.bearing;

import dev.underway.api.RefusedException;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads a CSV log that may still be growing. It ignores other columns, and rows with no bearing. */
final class SightingLog implements AutoCloseable {
  private static final List<String> COLUMNS = List.of("t", "anchor", "bearing");

  private final Path file;
  private final BufferedReader reader;
  private final StringBuilder line = new StringBuilder();
  private List<String> header = List.of();
  private int lineNumber;

  SightingLog(Path file) throws IOException {
    this.file = file;
    reader = Files.newBufferedReader(file);
  }

  /** The rows that have been ended since the last call. */
  List<Sighting> readMore() throws IOException {
    List<Sighting> sightings = new ArrayList<>();
    for (int letter = reader.read(); letter >= 0; letter = reader.read()) {
      line.append((char) letter);
      if (letter == '\n') {
        lineNumber++;
        try {
          take(line.toString().replace("\uFEFF", "").strip(), sightings);
        } catch (RefusedException wrong) {
          throw wrong.at(file + ":" + lineNumber);
        }
        line.setLength(0);
      }
    }
    return sightings;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private void take(String text, List<Sighting> sightings) {
    List<String> cells = List.of(text.split("\\s*,\\s*", -1));
    if (lineNumber == 1) {
      header = cells;
      if (!header.containsAll(COLUMNS)) {
        throw new RefusedException("the first line must name " + COLUMNS);
      }
    } else if (cells.size() == header.size()) {
      List<String> row = COLUMNS.stream().map(header::indexOf).map(cells::get).toList();
      if (!row.get(2).isEmpty()) {
        sightings.add(new Sighting(number(row.get(0)), row.get(1), number(row.get(2))));
      }
    } else if (!text.isEmpty()) {
      throw new RefusedException("the row has " + cells.size() + " of " + header.size() + " cells");
    }
  }

  private static double number(String cell) {
    if (!cell.matches("[-+]?(\\d{1,18}\\.?\\d*|\\.\\d+)([eE][-+]?\\d\\d?)?")) {
      throw new RefusedException("'" + cell + "' is not a number");
    }
    return Double.parseDouble(cell);
  }
}
