package dev.underway.scenario;

import dev.underway.api.geometry.GeoPoint;
import dev.underway.api.geometry.LocalFrame;
import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.vehicle.Site;
import dev.underway.files.yaml.Yaml;
import dev.underway.files.yaml.YamlMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Brings the points of a site into the frame of a run, which is the route's: its own metres, or
 * east and north of a geographic route's first point.
 */
final class Survey {
  private final Optional<LocalFrame> frame;
  private final UnaryOperator<Point> fromSite;

  /**
   * Fixes the frame.
   *
   * @param origin the place from which the site's metres count
   * @param moved whether that origin, and with it the site's metres, moves to the route's start
   */
  Survey(Optional<GeoPoint> origin, Optional<Course> course, boolean moved) {
    Point shift = moved ? course.orElseThrow().route().start().position() : Point.ORIGIN;
    Optional<LocalFrame> ofRoute = course.flatMap(Course::frame);
    frame = ofRoute.or(() -> origin.map(place -> new LocalFrame(place, shift)));
    if (!moved && ofRoute.isPresent() && origin.isPresent()) {
      LocalFrame ofSite = LocalFrame.about(origin.get());
      fromSite = point -> ofRoute.get().toLocal(ofSite.toGeographic(point));
    } else {
      fromSite = shift::plus;
    }
  }

  Optional<LocalFrame> frame() {
    return frame;
  }

  /** The site of a scenario that names none. */
  Site openGround() {
    return new Site(frame, Map.of(), Optional.empty(), Map.of());
  }

  /** From {@code [x, y]} in the site's metres, or from a latitude and a longitude. */
  Point point(Yaml yaml) {
    if (!yaml.isMap()) {
      Point point = Values.point(yaml);
      return yaml.checked(() -> fromSite.apply(point));
    }
    GeoPoint place = Values.place(yaml.map("latitude", "longitude"));
    return frame
        .orElseThrow(() -> yaml.refusal("a latitude needs the site's origin or a geographic route"))
        .toLocal(place);
  }

  /** From the keys {@code at} and {@code heading_deg}. */
  Pose pose(YamlMap map) {
    return new Pose(point(map.get("at")), Rotation.ofDegrees(map.get("heading_deg").number()));
  }
}
