package dev.underway.routes;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.GeoPoint;
import dev.underway.api.geometry.LocalFrame;
import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.guidance.Route;
import dev.underway.files.TextFile;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The points of a route file, in order and none dropped. Its content decides its format. */
public final class RouteFile {
  /** The most points that a file may hold. */
  public static final int MOST_POINTS = 2_000_000;

  private final String format;
  private final List<GeoPoint> places;
  private final Route route;
  private final List<String> warnings;

  RouteFile(String format, List<GeoPoint> places, Route route, List<String> warnings) {
    this.format = format;
    this.places = List.copyOf(places);
    this.route = route;
    this.warnings = List.copyOf(warnings);
  }

  /**
   * Reads a file.
   *
   * @throws RefusedException if it cannot be read, is ambiguous, or holds no route
   */
  public static RouteFile read(Path file) {
    return read(file.toString(), TextFile.bytes(file));
  }

  /**
   * Reads a file's content, such as an upload.
   *
   * @param name what messages call it
   * @throws RefusedException if it cannot be read, is ambiguous, or holds no route
   */
  public static RouteFile read(String name, byte[] content) {
    return Formats.read(name, content);
  }

  /** The format's name, such as {@code GPX}. */
  public String format() {
    return format;
  }

  /** Whether the file gives latitudes and longitudes, and not metres. */
  public boolean isGeographic() {
    return !places.isEmpty();
  }

  /** The points on the earth; none if the file gives metres. */
  public List<GeoPoint> places() {
    return places;
  }

  /** The frame of {@link #route()}, about the first point, if the file is geographic. */
  public Optional<LocalFrame> frame() {
    return places.stream().findFirst().map(LocalFrame::about);
  }

  /** The points and speeds: in the file's own metres, or east and north of its first point. */
  public Route route() {
    return route;
  }

  /** The route in a site's frame. A file in metres is taken to be in that frame already. */
  public Route routeIn(LocalFrame frame) {
    return isGeographic()
        ? new Route(new Polyline(places.stream().map(frame::toLocal).toList()), route.speeds())
        : route;
  }

  /** What the user should know, such as commands that were ignored. Each names the file. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Writes the CSV {@code x,y,speed,lat,lon}, with cells empty where unknown. It reads back as the
   * same route, to the bit.
   */
  public void writeCsv(Appendable out) throws IOException {
    out.append("x,y,speed,lat,lon\n");
    List<Point> points = route.line().points();
    for (int i = 0; i < points.size(); i++) {
      String place =
          isGeographic()
              ? plain(places.get(i).latitude()) + "," + plain(places.get(i).longitude())
              : ",";
      Point point = points.get(i);
      String speed = plain(route.speeds().get(i));
      out.append(String.join(",", plain(point.x()), plain(point.y()), speed, place) + "\n");
    }
  }

  private static String plain(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : "";
  }
}
