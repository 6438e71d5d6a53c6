package dev.underway.routes;

import dev.underway.files.TextFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Google Earth files: their lines and tracks, or a lone placemark as a goal. */
final class Kml {

  /** People put spaces around the commas, though the standard forbids it. */
  private static final Pattern TUPLE_OR_SPACE =
      Pattern.compile("\n|[ \\t]++|(?:[^\\s,]++|[ \\t]*+,[ \\t]*+){1,8}");

  private static final Pattern COORD_SEPARATOR = Pattern.compile("[\\s,]+");

  private Kml() {}

  static RouteFile read(Xml xml) {
    Waypoints lines = new Waypoints(xml.file());
    Waypoints marks = new Waypoints(xml.file());
    while (xml.nextElement()) {
      switch (xml.parent() + "/" + xml.name()) {
        case "LineString/coordinates" -> addTuples(xml, lines);
        case "Point/coordinates" -> addTuples(xml, marks);
        case "Track/coord" -> addCoord(xml, lines);
        case "Placemark/Track", "MultiTrack/Track", "MultiGeometry/Track" -> lines.startLine();
        default -> {}
      }
    }
    Waypoints chosen = lines.size() == 0 && marks.size() == 1 ? marks : lines;
    return chosen.toRoute("KML", "it has no LineString or Track; draw the route as a path");
  }

  private static void addTuples(Xml xml, Waypoints points) {
    points.startLine();
    int line = xml.line();
    Matcher tuples = TUPLE_OR_SPACE.matcher(xml.text());
    while (tuples.find()) {
      String tuple = tuples.group();
      if (tuple.equals("\n")) {
        line++;
      } else if (!tuple.isBlank()) {
        add(xml.file(), line, tuple, tuple.split(",", 4), points);
      }
    }
  }

  /** An empty coord is a time without a fix. */
  private static void addCoord(Xml xml, Waypoints points) {
    int line = xml.line();
    String text = xml.text().strip();
    if (!text.isEmpty()) {
      add(xml.file(), line, text, COORD_SEPARATOR.split(text, 4), points);
    }
  }

  private static void add(TextFile file, int line, String text, String[] parts, Waypoints points) {
    if (parts.length < 2 || (parts.length > 3 && !parts[3].isEmpty())) {
      throw file.refusal(
          line, TextFile.quote(text) + " is not a longitude, a latitude and perhaps a height");
    }
    double longitude = Waypoints.decimal(file, line, "longitude", parts[0]);
    double latitude = Waypoints.decimal(file, line, "latitude", parts[1]);
    points.addPlace(line, latitude, longitude, Waypoints.NO_SPEED);
  }
}
