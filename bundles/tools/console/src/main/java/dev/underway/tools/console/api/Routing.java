package dev.underway.tools.console.api;

import static dev.underway.keys.Role.DEVELOPER;
import static dev.underway.keys.Role.VIEWER;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Route;
import dev.underway.api.sensing.Numbers;
import dev.underway.routes.Dispatch;
import dev.underway.routes.RouteExport;
import dev.underway.routes.RouteFile;
import dev.underway.tools.console.json.Fields;
import dev.underway.tools.console.json.Json;
import dev.underway.tools.console.json.Problem;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;

/** The routes that say where a vehicle is to go. */
final class Routing {
  private static final int MOST_BYTES = 4 << 20;
  private static final int MOST_POINTS = 20_000;

  /** From the site's origin, in m: half way round the earth. */
  private static final double FURTHEST = 2e7;

  private Routing() {}

  static List<Endpoint> endpoints() {
    return List.of(
        Endpoint.of(
            "GET /vehicles/{vehicle}/route",
            VIEWER,
            call -> call.vehicle().status().mission().map(Routing::json)),
        Endpoint.of("PUT /vehicles/{vehicle}/route", DEVELOPER, call -> assign(call, mission(call)))
            .as(Endpoint.Load.SLOW),
        Endpoint.of(
            "DELETE /vehicles/{vehicle}/route",
            DEVELOPER,
            call -> Call.done(call.vehicle().abort())),
        Endpoint.of("PUT /vehicles/{vehicle}/goal", DEVELOPER, Routing::goal),
        Endpoint.of("POST /vehicles/{vehicle}/route/import", DEVELOPER, Routing::read)
            .as(Endpoint.Load.SLOW),
        Endpoint.of("POST /vehicles/{vehicle}/route/export", VIEWER, Routing::write)
            .as(Endpoint.Load.SLOW));
  }

  private static Json goal(Call call) throws IOException {
    Fields fields = call.fields().only("x", "y", "speed", "tolerance");
    return assign(
        call,
        Mission.toGoals(
            List.of(point(fields)),
            fields.positive("speed").orElse(Dispatch.usualSpeed(call.vehicle())),
            fields.positive("tolerance").orElse(Mission.USUAL_TOLERANCE)));
  }

  private static Json assign(Call call, Mission mission) {
    List<String> warnings = Dispatch.warnings(mission, call.vehicle());
    return Call.done(call.vehicle().assign(mission)).and("warnings", warnings);
  }

  private static Json read(Call call) throws IOException {
    byte[] content = call.body(MOST_BYTES);
    RouteFile file =
        Problem.reading(() -> RouteFile.read(call.query("name").orElse("the file"), content));
    Route route = Dispatch.placed(file, call.vehicle().site());
    requireFew(route.line().points().size());
    return Json.of("points", points(route)).and("warnings", file.warnings());
  }

  private static Reply write(Call call) throws IOException {
    RouteExport format =
        Problem.reading(() -> RouteExport.named(call.query("format").orElse("csv")));
    String text = format.write(mission(call).route(), call.vehicle().site());
    return new Reply.Bytes(format.mediaType(), StandardCharsets.UTF_8.encode(text));
  }

  private static Mission mission(Call call) throws IOException {
    Fields fields =
        Fields.parse(call.body(MOST_BYTES)).only("points", "speed", "loop", "tolerance", "thinned");
    List<Fields> points = fields.objects("points");
    requireFew(points.size());
    if (points.isEmpty()) {
      throw Problem.badRequest("a route needs a point");
    } else if (fields.flag("thinned")) {
      throw Problem.badRequest("this is a thinned copy of a route, and only good for drawing");
    }
    double[] speeds =
        points.stream()
            .mapToDouble(
                it -> it.only("x", "y", "speed").positive("speed").orElse(Double.POSITIVE_INFINITY))
            .toArray();
    return new Mission(
        new Route(new Polyline(points.stream().map(Routing::point).toList()), Numbers.of(speeds)),
        fields.positive("speed").orElse(Dispatch.usualSpeed(call.vehicle())),
        fields.flag("loop"),
        fields.positive("tolerance").orElse(0));
  }

  private static Point point(Fields fields) {
    Point point = new Point(fields.number("x"), fields.number("y"));
    if (point.length() > FURTHEST) {
      throw Problem.badRequest(
          "(%s, %s) is too far from the site's origin".formatted(point.x(), point.y()));
    }
    return point;
  }

  private static void requireFew(int points) {
    if (points > MOST_POINTS) {
      throw new Problem(
          Problem.TOO_LARGE,
          "the console takes up to %d points, not %d; the shell's 'route' takes more"
              .formatted(MOST_POINTS, points));
    }
  }

  private static Json json(Mission mission) {
    return Json.of("points", points(mission.route()))
        .and("speed", mission.speed())
        .and("loop", mission.loop())
        .and("tolerance", mission.hasGoals() ? mission.tolerance() : null)
        .and("thinned", mission.route().line().points().size() > MOST_POINTS);
  }

  /** All of them; or of too many, some that are evenly spread, with the first and the last. */
  private static List<Json> points(Route route) {
    List<Point> all = route.line().points();
    int count = Math.min(all.size(), MOST_POINTS);
    return IntStream.range(0, count)
        .map(i -> (int) ((long) i * (all.size() - 1) / Math.max(1, count - 1)))
        .mapToObj(
            i ->
                Json.of("x", all.get(i).x())
                    .and("y", all.get(i).y())
                    .and("speed", route.speeds().get(i)))
        .toList();
  }
}
