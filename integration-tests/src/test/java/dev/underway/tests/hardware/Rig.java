package dev.underway.tests.hardware;

import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.underway.api.geometry.GeoPoint;
import dev.underway.api.geometry.LocalFrame;
import dev.underway.api.geometry.Point;
import dev.underway.tests.support.Launcher;
import dev.underway.tests.support.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** A running {@code underway simulate}, and what it has logged. Times are in Unix seconds. */
final class Rig implements AutoCloseable {
  static final GeoPoint AALBORG = new GeoPoint(57.0147, 9.9866);
  static final List<String> DEVICES = List.of("gnss", "compass", "left", "right");

  /** The true state, with each side's speed in m/s. */
  record State(double time, Point position, double left, double right) {
    boolean stands() {
      return left == 0 && right == 0;
    }
  }

  final Launcher underway;
  private final Path folder;
  private final Launcher.Started simulator;
  private final List<String> arguments;

  Rig(Path folder, GeoPoint origin, List<Point> route, int seed) throws IOException {
    this.folder = folder;
    underway = new Launcher(folder);
    Path gpx = underway.write("route.gpx", gpx(LocalFrame.about(origin), route));
    simulator =
        underway.start(
            "simulate field-hardware --dir ports --out logs --seed " + seed, "--route", gpx);
    until(() -> Files.readString(simulator.out()).endsWith("\n") || !simulator.process().isAlive());
    String printed = Files.readString(simulator.out()).strip();
    assertThat(printed).as(Files.readString(simulator.err())).startsWith("./underway run ");
    arguments = List.of(printed.substring("./underway run ".length()).split(" ", -1));
  }

  static double now() {
    return System.currentTimeMillis() / 1e3;
  }

  static void until(Callable<Boolean> condition) {
    await().atMost(Launcher.PATIENCE).pollInterval(Duration.ofMillis(200)).until(condition);
  }

  /** Starts the command that the simulator printed. */
  Launcher.Started run() {
    return underway.start("run", arguments);
  }

  Launcher.Result check() {
    return underway.run("check", arguments);
  }

  Path port(String device) {
    return folder.resolve("ports").resolve(device);
  }

  /** Returns when the simulator has obeyed, with the time at which it did. */
  double request(String line) throws IOException {
    int before = log("requests").size();
    Files.writeString(port("control"), line + "\n", WRITE);
    until(() -> log("requests").size() > before);
    return log("requests").get(before).number("t");
  }

  /** Waits for the first state after a time of which something holds. */
  State awaitState(double after, Predicate<State> condition) throws IOException {
    Predicate<State> wanted = condition.and(it -> it.time() > after);
    until(() -> truth().stream().anyMatch(wanted));
    return truth().stream().filter(wanted).findFirst().orElseThrow();
  }

  State awaitCruising() throws IOException {
    return awaitState(now(), it -> Math.min(it.left(), it.right()) > 1.2);
  }

  List<State> truth() throws IOException {
    return log("truth").stream()
        .map(
            it ->
                new State(
                    it.number("t"),
                    new Point(it.number("x"), it.number("y")),
                    it.number("left"),
                    it.number("right")))
        .toList();
  }

  /** The commands on one motor's wire. */
  List<Results.Row> commands(String motor) throws IOException {
    return log("motors").stream().filter(it -> it.text("device").equals(motor)).toList();
  }

  /** Ends the simulator, which leaves no port behind. */
  void end() {
    simulator.terminate().succeeded();
    DEVICES.forEach(device -> assertThat(Files.isSymbolicLink(port(device))).isFalse());
  }

  @Override
  public void close() {
    underway.close();
  }

  private List<Results.Row> log(String name) throws IOException {
    String csv = Files.readString(folder.resolve("logs").resolve(name + ".csv"));
    return Results.table(csv.substring(0, csv.lastIndexOf('\n')));
  }

  private static String gpx(LocalFrame frame, List<Point> route) {
    return route.stream()
        .map(frame::toGeographic)
        .map(
            it ->
                String.format(
                    Locale.ROOT, "<rtept lat='%.10f' lon='%.10f'/>", it.latitude(), it.longitude()))
        .collect(Collectors.joining("\n", "<gpx version='1.1'><rte>", "</rte></gpx>"));
  }
}
