package dev.underway.tools.console.api;

import static dev.underway.keys.Role.DEVELOPER;
import static dev.underway.keys.Role.VIEWER;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Point;
import dev.underway.api.operations.Operations;
import dev.underway.api.operations.Parameter;
import dev.underway.api.operations.PluginStatus;
import dev.underway.api.vehicle.Site;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.keys.Secrets;
import dev.underway.keys.User;
import dev.underway.tools.console.json.Json;
import dev.underway.tools.console.json.Problem;
import dev.underway.tools.console.live.Watch;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The routes that show a vehicle. */
final class Looking {
  private static final int MOST_FRAMES_PER_SECOND = 10;

  /** The two forms of {@link Parameter#accepts} that are not a choice. */
  private static final Pattern NUMBER =
      Pattern.compile("a (whole )?number(?: from (\\S+))?(?: up to (\\S+))?");

  private static final String TEXT = "text";

  private Looking() {}

  static List<Endpoint> endpoints() {
    return List.of(
        Endpoint.of("GET /stream", VIEWER, Looking::stream),
        Endpoint.of(
            "GET /vehicles",
            VIEWER,
            call ->
                call.watches().all().stream().flatMap(it -> status(call, it).stream()).toList()),
        Endpoint.of(
            "GET /vehicles/{vehicle}",
            VIEWER,
            call ->
                status(call, call.watch())
                    .orElseThrow(() -> new RefusedException("the vehicle is still starting"))),
        Endpoint.of("GET /vehicles/{vehicle}/layout", VIEWER, call -> layout(call.vehicle())),
        Endpoint.of("GET /vehicles/{vehicle}/trail", VIEWER, call -> Json.xy(call.watch().trail())),
        Endpoint.of(
            "GET /vehicles/{vehicle}/events",
            VIEWER,
            call -> call.watch().events().after(call.count("after", 0), call.user())),
        Endpoint.of(
            "GET /vehicles/{vehicle}/plugins",
            VIEWER,
            call -> call.vehicle().plugins().stream().map(Looking::plugin).toList()),
        Endpoint.of(
            "GET /vehicles/{vehicle}/parameters",
            VIEWER,
            call ->
                call.vehicle().parameters().stream()
                    .map(it -> parameter(it, call.user()))
                    .toList()));
  }

  /** With the type and the range that a form needs. */
  static Json parameter(Parameter it, User user) {
    Json json =
        Json.of("key", it.key())
            .and("value", Secrets.value(user, it.key(), it.value()))
            .and("default", it.defaultValue())
            .and("description", it.description())
            .and("accepts", it.accepts());
    Matcher number = NUMBER.matcher(it.accepts());
    if (number.matches()) {
      return json.and("type", number.group(1) == null ? "number" : "integer")
          .and("min", Optional.ofNullable(number.group(2)).map(Double::valueOf))
          .and("max", Optional.ofNullable(number.group(3)).map(Double::valueOf));
    }
    return it.accepts().equals(TEXT)
        ? json.and("type", TEXT)
        : json.and("type", "choice").and("choices", List.of(it.accepts().split(" or ", -1)));
  }

  private static Reply stream(Call call) {
    long rate = call.count("rate", MOST_FRAMES_PER_SECOND);
    if (rate == 0 || MOST_FRAMES_PER_SECOND % rate != 0) {
      throw Problem.badRequest("'rate' must be 1, 2, 5 or 10");
    }
    return new Reply.Live(call.visit().link(), (int) rate);
  }

  /** As in the shell, an operator's poll is a heartbeat. */
  private static Optional<Json.Raw> status(Call call, Watch watch) {
    if (call.user().role().includes(DEVELOPER)) {
      watch.vehicle().heartbeat();
    }
    return watch.status();
  }

  private static Json layout(Operations operations) {
    Vehicle vehicle = operations.vehicle();
    Site site = operations.site();
    Map<String, Object> anchors = new TreeMap<>();
    site.anchors().forEach((name, it) -> anchors.put(name, Json.xy(it.position())));
    Map<String, Object> keepOut = new TreeMap<>();
    site.keepOut().forEach((name, it) -> keepOut.put(name, Json.xy(it.corners())));
    return Json.of("footprint", Json.xy(vehicle.footprint().corners()))
        .and("top_speed", vehicle.limits().speed())
        .and("top_turn_rate", vehicle.limits().turnRate())
        .and("turning_radius", vehicle.kinematics().turningRadius())
        .and(
            "origin",
            site.frame()
                .map(it -> it.toGeographic(Point.ORIGIN))
                .map(it -> Json.of("lat", it.latitude()).and("lon", it.longitude())))
        .and("anchors", anchors)
        .and("fence", site.fence().map(it -> Json.xy(it.corners())))
        .and("keep_out", keepOut);
  }

  private static Json plugin(PluginStatus it) {
    return Json.of("name", it.id().name())
        .and("version", it.id().version())
        .and("kind", it.kind())
        .and("summary", it.summary())
        .and("state", it.state())
        .and("reason", it.reason());
  }
}
