package dev.underway.tools.shell.commands;

import dev.underway.api.RefusedException;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Mode;
import dev.underway.api.guidance.Route;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Operations;
import dev.underway.api.vehicle.Site;
import dev.underway.routes.Feasibility;
import dev.underway.routes.RouteFile;
import dev.underway.tools.cli.link.Link;
import java.util.List;
import java.util.stream.Stream;

/** The command that gives a vehicle a new route. */
final class RouteLoading {
  /** A route that starts further away than this, in m, may be meant for another place. */
  private static final double FAR = 100;

  private static final String USAGE = "route FILE [--speed M_PER_S] [--loop]";

  /** In m/s, for a vehicle that has no route to take its speed from. */
  private static final double CAUTIOUS_SPEED = 0.5;

  private RouteLoading() {}

  static Command command() {
    return new Command(
        Command.Group.DRIVE,
        USAGE,
        "replaces the route; the speed stays unless told",
        RouteLoading::load,
        call ->
            call.arguments().isEmpty() ? Stream.of(Link.ANY_FILE) : Stream.of("--speed", "--loop"));
  }

  private static void load(Invocation call) throws InterruptedException {
    Operations vehicle = call.vehicle();
    Options options = new Options(call.arguments());
    boolean loop = options.flag("--loop");
    double speed = speed(options, vehicle);
    List<String> words = options.rest();
    if (words.size() != 1) {
      throw new RefusedException("usage: " + USAGE);
    }
    RouteFile file = RouteFile.read(call.path(words.get(0)));
    file.warnings().forEach(warning -> call.print("warning: " + warning));
    Route route = placed(file, vehicle.site());
    assign(call, new Mission(route, speed, loop));
    call.print(
        Reports.format(
            "%d points, %.1f m, at %s m/s%s.%s",
            route.line().points().size(),
            route.line().length(),
            speed,
            loop ? ", in a loop" : "",
            hint(vehicle)));
  }

  /** Warns of what speaks against a mission, and assigns it. */
  static void assign(Invocation call, Mission mission) throws InterruptedException {
    Operations vehicle = call.vehicle();
    Feasibility.warnings(mission, vehicle.vehicle(), vehicle.site())
        .forEach(warning -> call.print("warning: " + warning));
    vehicle
        .status()
        .last()
        .flatMap(CycleRecord::estimate)
        .map(it -> it.pose().position().distanceTo(mission.route().start().position()))
        .filter(distance -> distance > FAR)
        .ifPresent(
            distance ->
                call.print(Reports.format("warning: it starts %.0f m from here", distance)));
    Invocation.await(vehicle.assign(mission));
  }

  /** In m/s: the one that is asked for, or else that of the present mission. */
  static double speed(Options options, Operations vehicle) {
    double cautious = Math.min(CAUTIOUS_SPEED, vehicle.vehicle().limits().speed());
    return options
        .positive("--speed")
        .orElse(vehicle.status().mission().map(Mission::speed).orElse(cautious));
  }

  static String hint(Operations vehicle) {
    return vehicle.status().mode() == Mode.AUTO ? "" : " 'mode auto' drives it.";
  }

  private static Route placed(RouteFile file, Site site) {
    if (file.isGeographic() && site.frame().isEmpty()) {
      throw new RefusedException(
          "the route has latitudes and longitudes, but the site has no geographic origin");
    }
    return site.frame().map(file::routeIn).orElseGet(file::route);
  }
}
