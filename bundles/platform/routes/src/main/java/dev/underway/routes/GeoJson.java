package dev.underway.routes;

import dev.underway.files.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** GeoJSON: its lines, or a lone point as a goal. */
final class GeoJson {
  private static final Pattern DEGREES = Pattern.compile("CRS:?84|\\b(4326|4979|4258|4269)$");

  private final TextFile file;
  private final Waypoints lines;
  private final List<Json> marks = new ArrayList<>();

  private GeoJson(TextFile file) {
    this.file = file;
    this.lines = new Waypoints(file);
  }

  static RouteFile read(TextFile file, List<Json> roots) {
    GeoJson reader = new GeoJson(file);
    roots.forEach(reader::visit);
    if (reader.lines.size() == 0 && reader.marks.size() == 1) {
      reader.add(reader.marks.get(0));
    }
    return reader.lines.toRoute("GeoJSON", "it is neither a plan nor GeoJSON with a LineString");
  }

  private void visit(Json object) {
    checkReferenceSystem(object.get("crs").get("properties").get("name"));
    Json coordinates = object.get("coordinates");
    switch (object.get("type").text()) {
      case "FeatureCollection" -> object.get("features").items().forEach(this::visit);
      case "GeometryCollection" -> object.get("geometries").items().forEach(this::visit);
      case "Feature" -> visit(object.get("geometry"));
      case "LineString" -> addLine(coordinates);
      case "MultiLineString" -> coordinates.items().forEach(this::addLine);
      case "Point" -> marks.add(coordinates);
      case "MultiPoint" -> marks.addAll(coordinates.items());
      case "Polygon", "MultiPolygon" -> {}
      case "" -> object.items().forEach(this::visit);
      default ->
          throw file.refusal(
              object.line(),
              TextFile.quote(object.get("type").text())
                  + " is no GeoJSON type; a route is a LineString");
    }
  }

  private void checkReferenceSystem(Json name) {
    if (name.isPresent() && !DEGREES.matcher(name.text()).find()) {
      throw file.refusal(
          name.line(),
          "the coordinates are in %s; export them in WGS 84 (EPSG:4326)"
              .formatted(TextFile.quote(name.text())));
    }
  }

  private void addLine(Json positions) {
    lines.startLine();
    positions.items().forEach(this::add);
  }

  private void add(Json position) {
    double longitude = position.get(0).number();
    double latitude = position.get(1).number();
    if (Double.isNaN(longitude) || Double.isNaN(latitude)) {
      throw file.refusal(
          position.line(),
          "point " + (lines.size() + 1) + " is not two numbers, [longitude, latitude]");
    }
    lines.addPlace(position.line(), latitude, longitude, Waypoints.NO_SPEED);
  }
}
