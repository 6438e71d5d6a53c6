package dev.underway.routes;

import dev.underway.api.geometry.GeoPoint;
import dev.underway.api.geometry.LocalFrame;
import dev.underway.api.geometry.Point;
import dev.underway.files.Column;
import dev.underway.files.Layout;
import dev.underway.files.Quantity;
import dev.underway.files.Table;
import dev.underway.files.TextFile;
import java.math.BigDecimal;
import java.util.Locale;

/** Routes as tables, in metres or in degrees. */
final class Csv {
  private static final Column X =
      Column.of(Quantity.LENGTH, "x", "east", "easting", "pos_x", "position_x", "x_pos", "utm_x");
  private static final Column Y =
      Column.of(Quantity.LENGTH, "y", "north", "northing", "pos_y", "position_y", "y_pos", "utm_y");
  private static final Column LAT = Column.of(Quantity.DEGREES, "lat", "latitude", "gps_lat");
  private static final Column LON =
      Column.of(Quantity.DEGREES, "lon", "longitude", "lng", "long", "gps_lon");
  private static final Column SPEED =
      Column.of(
          Quantity.SPEED,
          "speed",
          "velocity",
          "vel",
          "v",
          "vx",
          "target_speed",
          "max_speed",
          "speed_limit");
  private static final Layout LAYOUT =
      Layout.of(X, Y)
          .or(LAT, LON)
          .withOptional(SPEED, LaneColumns.LANE, LaneColumns.TO_LANE, LaneColumns.TO_POINT)
          .orHeaderless(X, Y);

  /** In m: a route that stays this near its start is more likely to be in degrees. */
  private static final double TINY = 0.2;

  /** In m: how far x and y may lie from the place that lat and lon give, before a warning. */
  private static final double AGREEMENT = 0.05;

  private Csv() {}

  static RouteFile read(TextFile file) {
    Table table = Table.open(file, LAYOUT);
    Waypoints points = new Waypoints(file);
    LaneColumns lanes = new LaneColumns();
    boolean hasLanes = table.has(LaneColumns.LANE) || table.has(LaneColumns.TO_LANE);
    Runnable eachRow = hasLanes ? () -> lanes.add(table) : () -> {};
    if (table.next()) {
      boolean hasMetres = table.has(X) && table.has(Y);
      boolean hasPlace = table.has(LAT) && table.has(LON) && table.isFilled(LAT);
      if (hasPlace || !hasMetres) {
        readPlaces(table, points, eachRow);
      } else {
        readMetres(table, points, eachRow);
        checkNotDegrees(file, table, points);
      }
    }
    for (String title : table.otherTitles()) {
      if (!table.has(SPEED) && title.toLowerCase(Locale.ROOT).matches(".*(speed|veloc).*")) {
        points.warn(TextFile.quote(title) + " is ignored; to use it, call it 'speed (m/s)'");
      }
    }
    RouteFile whole = points.toRoute("CSV", "the table has no rows");
    return hasLanes ? lanes.split(whole, file) : whole;
  }

  private static void readMetres(Table table, Waypoints points, Runnable eachRow) {
    do {
      eachRow.run();
      points.addMetres(table.line(), metres(table), table.numberOr(SPEED, Waypoints.NO_SPEED));
    } while (table.next());
  }

  private static void readPlaces(Table table, Waypoints points, Runnable eachRow) {
    LocalFrame frame = null;
    do {
      eachRow.run();
      double latitude = Degrees.read(table, LAT, "NS");
      double longitude = Degrees.read(table, LON, "EW");
      points.addPlace(table.line(), latitude, longitude, table.numberOr(SPEED, Waypoints.NO_SPEED));
      if (table.isFilled(X) && table.isFilled(Y)) {
        GeoPoint place = new GeoPoint(latitude, longitude);
        frame = frame == null ? LocalFrame.about(place) : frame;
        if (frame.toLocal(place).distanceTo(metres(table)) > AGREEMENT) {
          points.warnOnce(
              table.line(), "lat and lon are used; to use x and y instead, delete those columns");
        }
      }
    } while (table.next());
  }

  private static Point metres(Table table) {
    return new Point(table.number(X), table.number(Y));
  }

  private static void checkNotDegrees(TextFile file, Table table, Waypoints points) {
    Point first = points.points().get(0);
    boolean inRange =
        Math.max(Math.abs(first.x()), Math.abs(first.y())) <= 180
            && Math.min(Math.abs(first.x()), Math.abs(first.y())) <= 90
            && first.length() > 1;
    // A lone point, such as 10.5,4, is a goal unless it has the many decimals of a place.
    boolean couldBePlace = points.size() > 1 || BigDecimal.valueOf(first.x()).scale() > 3;
    if (!inRange
        || !couldBePlace
        || points.points().stream().anyMatch(point -> point.distanceTo(first) > TINY)) {
      return;
    }
    String doubt = "values such as %s, %s look like degrees".formatted(first.x(), first.y());
    if (!table.hasHeader()) {
      throw file.refusal(doubt + "; add the header 'lat,lon' or 'lon,lat', or 'x,y' for metres");
    }
    points.warn(doubt + ", but x and y are read as metres; for degrees, name them lon and lat");
  }
}
