package dev.underway.tools.shell.commands;

import dev.underway.api.RefusedException;
import dev.underway.api.guidance.LaneChange;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Route;
import dev.underway.keys.Durable;
import dev.underway.routes.RouteExport;
import dev.underway.tools.cli.link.Link;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The command that writes a vehicle's route to a file. */
final class RouteSaving {
  private RouteSaving() {}

  static Command command() {
    return new Command(
        Command.Group.DRIVE,
        "save-route FILE [--force]",
        "writes the present route as .csv, .gpx or .geojson",
        call ->
            save(
                call,
                call.arguments(),
                call.vehicle()
                    .status()
                    .mission()
                    .orElseThrow(() -> new RefusedException("the vehicle has no route"))),
        call -> Stream.of(call.arguments().isEmpty() ? Link.ANY_FILE : "--force"));
  }

  /** Writes a mission's route, whole or not at all, to the file that the words name. */
  static void save(Invocation call, List<String> words, Mission mission) {
    Options options = new Options(words);
    boolean force = options.flag("--force");
    if (options.rest().size() != 1) {
      throw new RefusedException("name one file, such as lap.csv");
    }
    String name = options.rest().get(0);
    RouteExport format = formatOf(name);
    Path file = call.path(name);
    if (!force && Files.exists(file)) {
      throw new RefusedException(name + " exists; --force replaces it");
    }
    String text = format.write(mission.route(), call.vehicle().site());
    try {
      Durable.replace(file, text.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new RefusedException("cannot write " + name + ": " + e, e);
    }
    losses(mission, format).forEach(it -> call.print("warning: the file does not hold " + it));
    call.print(
        "Saved. To drive it: route %s --speed %s%s"
            .formatted(
                name.contains(" ") ? "'" + name + "'" : name,
                mission.speed(),
                mission.loop() ? " --loop" : ""));
  }

  private static RouteExport formatOf(String name) {
    return Stream.of(RouteExport.values())
        .filter(it -> name.toLowerCase(Locale.ROOT).endsWith("." + it))
        .findFirst()
        .orElseThrow(() -> new RefusedException(name + " must end in .csv, .gpx or .geojson"));
  }

  private static List<String> losses(Mission mission, RouteExport format) {
    Route route = mission.route();
    List<String> losses = new ArrayList<>();
    if (format != RouteExport.CSV
        && Arrays.stream(route.speeds().toArray()).anyMatch(Double::isFinite)) {
      losses.add("the speeds; a .csv would");
    }
    if (route.changes().stream().anyMatch(LaneChange.AtTime.class::isInstance)) {
      losses.add("the changes of lane that go by the clock");
    }
    if (mission.hasGoals()) {
      losses.add("that its points are goals");
    }
    return losses;
  }
}
