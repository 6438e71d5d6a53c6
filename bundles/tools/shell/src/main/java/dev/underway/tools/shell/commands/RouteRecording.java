package dev.underway.tools.shell.commands;

import dev.underway.api.RefusedException;
import dev.underway.api.guidance.Mission;
import dev.underway.api.operations.Operations;
import dev.underway.keys.Role;
import dev.underway.math.routing.Trail;
import dev.underway.routes.Dispatch;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * The command that makes a route by driving it. A recording belongs to its vehicle, not a shell.
 */
final class RouteRecording {
  private static final List<String> ACTIONS = List.of("start", "end", "save", "drive");

  private record UnderWay(Trail trail, Operations.Subscription subscription) {}

  /** Both by the vehicle's name. */
  private final Map<String, UnderWay> underWay = new ConcurrentHashMap<>();

  private final Map<String, Mission> ended = new ConcurrentHashMap<>();

  Command command() {
    return new Command(
            Command.Group.DRIVE,
            "record-route [ACTION...]",
            "records a route as it is driven: start [--spacing M], end, save FILE [--force], drive",
            this::run,
            call -> call.arguments().isEmpty() ? ACTIONS.stream() : Stream.empty())
        .needing(words -> words.isEmpty() ? Role.VIEWER : Role.DEVELOPER);
  }

  private void run(Invocation call) throws InterruptedException {
    List<String> words = call.arguments();
    if (words.isEmpty()) {
      show(call);
      return;
    }
    List<String> rest = words.subList(1, words.size());
    switch (words.get(0)) {
      case "start" -> start(call, new Options(rest));
      case "end" -> end(call, rest);
      case "save" -> RouteSaving.save(call, rest, recorded(call));
      case "drive" -> drive(call, rest);
      default -> throw RefusedException.unknown("action", words.get(0), ACTIONS);
    }
  }

  private void show(Invocation call) {
    UnderWay now = underWay.get(name(call));
    call.print(
        now == null
            ? describe(recorded(call))
            : "Recording, with " + now.trail().size() + " points so far.");
  }

  private synchronized void start(Invocation call, Options options) {
    Trail trail = new Trail(options.positive("--spacing").orElse(Trail.USUAL_SPACING));
    requireNone(options.rest());
    if (underWay.containsKey(name(call))) {
      throw new RefusedException("a recording is under way; 'record-route end' ends it");
    }
    Operations.Subscription subscription =
        call.vehicle().observe(record -> record.estimate().ifPresent(trail::add));
    underWay.put(name(call), new UnderWay(trail, subscription));
    call.print("Recording. Drive the route, then 'record-route end'.");
  }

  private synchronized void end(Invocation call, List<String> rest) {
    requireNone(rest);
    UnderWay now = underWay.remove(name(call));
    if (now == null) {
      throw new RefusedException("no recording is under way");
    }
    now.subscription().close();
    Mission mission = now.trail().mission();
    ended.put(name(call), mission);
    if (now.trail().isFull()) {
      call.print("warning: it ends early, after " + Trail.MOST_POINTS + " points");
    }
    call.print(describe(mission));
  }

  /** A loop is joined where the vehicle is, which may be just past its start. */
  private void drive(Invocation call, List<String> rest) throws InterruptedException {
    requireNone(rest);
    Mission mission = recorded(call);
    Operations vehicle = call.vehicle();
    Dispatch.warnings(mission, vehicle).forEach(warning -> call.print("warning: " + warning));
    Invocation.await(mission.loop() ? vehicle.reroute(mission) : vehicle.assign(mission));
    call.print(describe(mission) + RouteLoading.hint(vehicle));
  }

  private Mission recorded(Invocation call) {
    Mission mission = ended.get(name(call));
    if (underWay.containsKey(name(call))) {
      throw new RefusedException("the recording is under way; 'record-route end' ends it");
    } else if (mission == null) {
      throw new RefusedException("nothing is recorded; 'record-route start' begins");
    }
    return mission;
  }

  private static void requireNone(List<String> words) {
    if (!words.isEmpty()) {
      throw new RefusedException("'" + words.get(0) + "' is not expected here");
    }
  }

  private static String describe(Mission mission) {
    return Reports.format(
        "%d points, %.1f m, at up to %s m/s%s.",
        mission.route().line().points().size(),
        mission.lap().length(),
        mission.speed(),
        mission.loop() ? ", in a loop" : "");
  }

  private static String name(Invocation call) {
    return call.vehicle().vehicle().name();
  }
}
