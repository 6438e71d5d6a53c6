package dev.underway.scenario;

import dev.underway.api.geometry.LocalFrame;
import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.guidance.Route;
import dev.underway.api.sensing.Numbers;
import dev.underway.files.yaml.Yaml;
import dev.underway.files.yaml.YamlMap;
import dev.underway.routes.RouteFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A route in metres.
 *
 * @param frame where those lie on the earth, if the route says
 */
record Course(Route route, Optional<LocalFrame> frame) {

  static Course read(Path file, Consumer<String> warnings) {
    RouteFile read = RouteFile.read(file);
    read.warnings().forEach(warnings);
    return new Course(read.route(), read.frame());
  }

  /** From a scenario's {@code route}: a path from that file, or the points themselves. */
  static Course of(Yaml yaml, Consumer<String> warnings) {
    if (!yaml.isList()) {
      String path = yaml.text();
      return yaml.checked(() -> read(yaml.file().resolveSibling(path), warnings));
    }
    List<Yaml> items = yaml.list();
    if (items.isEmpty()) {
      throw yaml.refusal("the route has no points");
    }
    Optional<LocalFrame> frame =
        Optional.of(items.get(0))
            .filter(Yaml::isMap)
            .map(first -> LocalFrame.about(Values.place(geographic(first))));
    List<Point> points = items.stream().map(item -> point(item, frame)).toList();
    double[] speeds = items.stream().mapToDouble(Course::speed).toArray();
    return new Course(new Route(new Polyline(points), Numbers.of(speeds)), frame);
  }

  private static Point point(Yaml item, Optional<LocalFrame> frame) {
    if (frame.isPresent()) {
      return frame.get().toLocal(Values.place(geographic(item)));
    }
    if (!item.isList() || item.list().size() < 2 || item.list().size() > 3) {
      throw item.mustBe("[x, y] or [x, y, speed]");
    }
    return new Point(Values.metres(item.list().get(0)), Values.metres(item.list().get(1)));
  }

  private static double speed(Yaml item) {
    Optional<Yaml> speed =
        item.isMap() ? geographic(item).find("speed") : item.list().stream().skip(2).findFirst();
    return speed.map(Yaml::positive).orElse(Double.POSITIVE_INFINITY);
  }

  private static YamlMap geographic(Yaml item) {
    return item.map("latitude", "longitude", "speed");
  }
}
