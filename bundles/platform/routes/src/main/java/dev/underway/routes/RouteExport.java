package dev.underway.routes;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.GeoPoint;
import dev.underway.api.guidance.Route;
import dev.underway.api.vehicle.Site;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The formats that a route can be saved in. {@link RouteFile} reads each of them back. */
public enum RouteExport {
  /** In the site's metres, with speeds and lanes. */
  CSV("text/csv"),
  GPX("application/gpx+xml"),
  GEOJSON("application/geo+json");

  private static final String GPX_FILE =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <gpx version="1.1" creator="Underway" xmlns="http://www.topografix.com/GPX/1/1">
        <rte>
      %s
        </rte>
      </gpx>
      """;
  private static final String GEOJSON_FILE =
      """
      {"type": "Feature", "properties": {}, "geometry": {"type": "%s", "coordinates": [
      %s
      ]}}
      """;

  private final String mediaType;

  RouteExport(String mediaType) {
    this.mediaType = mediaType;
  }

  /** The format that a user named. */
  public static RouteExport named(String name) {
    List<String> names = Stream.of(values()).map(RouteExport::toString).toList();
    if (!names.contains(name)) {
      throw RefusedException.unknown("format", name, names);
    }
    return values()[names.indexOf(name)];
  }

  public String mediaType() {
    return mediaType;
  }

  /**
   * The file's text.
   *
   * @throws RefusedException if the format needs a geographic site, or cannot hold the lanes
   */
  public String write(Route route, Site site) {
    return switch (this) {
      case CSV -> csv(route);
      case GPX ->
          GPX_FILE.formatted(places(route, site, "    <rtept lat=\"%.9f\" lon=\"%.9f\"/>", "\n"));
      case GEOJSON ->
          GEOJSON_FILE.formatted(
              route.line().points().size() > 1 ? "LineString" : "MultiPoint",
              places(route, site, "  [%2$.9f, %1$.9f]", ",\n"));
    };
  }

  /** Its name, which is also its files' extension. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  private static String csv(Route route) {
    StringBuilder text = new StringBuilder();
    try {
      new RouteFile("CSV", List.of(), route, List.of()).writeCsv(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Each point's latitude and longitude, in a pattern. */
  private String places(Route route, Site site, String pattern, String separator) {
    if (site.frame().isEmpty()) {
      throw new RefusedException(this + " needs a site with a geographic origin; csv does not");
    } else if (route.lanes().size() > 1) {
      throw new RefusedException(this + " holds one lane; csv holds them all");
    }
    Stream<GeoPoint> places = route.line().points().stream().map(site.frame().get()::toGeographic);
    return places
        .map(it -> String.format(Locale.ROOT, pattern, it.latitude(), it.longitude()))
        .collect(Collectors.joining(separator));
  }
}
