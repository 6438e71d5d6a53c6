package dev.underway.tools.runner;

import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.guidance.Mission;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Operations;
import dev.underway.api.operations.Status;
import dev.underway.api.plugin.Health;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Site;
import dev.underway.tools.cli.jobs.Outcome;
import dev.underway.tools.cli.jobs.Terminal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Judges what a check heard, and prints it. */
final class CheckReport {
  /** Of the stated rate. A driver drops some readings for good reason, as while degaussing. */
  private static final double LEAST_SHARE = 0.75;

  private static final String ROW = "%-12s %-16s %-11s %8s %8s  %s";

  private final Plan plan;
  private final Operations vehicle;
  private final Status status;
  private final Readings readings;
  private final double seconds;

  CheckReport(Plan plan, Operations vehicle, Readings readings, double seconds) {
    this.plan = plan;
    this.vehicle = vehicle;
    this.readings = readings;
    this.seconds = seconds;
    status = vehicle.status();
  }

  Outcome print(Terminal terminal) {
    files().forEach(terminal.out()::println);
    terminal.out().println();
    terminal.out().println(ROW.formatted("device", "driver", "state", "rate", "stated", "result"));
    status.devices().forEach(device -> terminal.out().println(row(device)));
    terminal.out().flush();
    warnings().forEach(warning -> terminal.err().println("warning: " + warning));
    List<String> failed =
        status.devices().stream()
            .filter(it -> fault(it).isPresent())
            .map(it -> it.device().name())
            .toList();
    if (!failed.isEmpty()) {
      terminal.err().println("underway: the check failed for " + String.join(", ", failed));
    }
    return failed.isEmpty() ? Outcome.DONE : Outcome.FAILED;
  }

  private List<String> files() {
    Site site = plan.setup().site();
    String origin =
        site.frame()
            .map(it -> format("origin %.7f, %.7f", it.origin().latitude(), it.origin().longitude()))
            .orElse("no origin");
    String plugins =
        status.slots().values().stream()
            .map(slot -> slot.active().map(it -> it.name()).orElse("none"))
            .collect(Collectors.joining(", "));
    return List.of(
        format(
            "scenario  %s is valid: %.0f Hz, with %s",
            plan.name(), 1 / plan.pace().period(), plugins),
        "vehicle   "
            + plan.setup().vehicle().name()
            + (plan.body().isPresent() ? ", simulated" : ""),
        "site      " + origin + (site.fence().isPresent() ? ", fenced" : ", no fence"),
        "route     " + plan.setup().mission().map(this::route).orElse("none"));
  }

  private String route(Mission mission) {
    Polyline line = mission.route().line();
    return format(
            "%d points, %.1f m at %s m/s", line.points().size(), line.length(), mission.speed())
        + distanceToStart().map(it -> ", starting " + Words.length(it) + " from here").orElse("");
  }

  private Optional<Double> distanceToStart() {
    return status
        .last()
        .flatMap(CycleRecord::estimate)
        .flatMap(
            estimate ->
                plan.setup()
                    .mission()
                    .map(
                        it ->
                            it.route().start().position().distanceTo(estimate.pose().position())));
  }

  private String row(Status.DeviceStatus it) {
    Device device = it.device();
    return ROW.formatted(
        device.name(),
        it.driver(),
        it.health().state(),
        hertz(readings.reports(device.name()) / seconds),
        device.rate() > 0 ? hertz(device.rate()) : "-",
        fault(it).map(reason -> "FAILED: " + reason).orElseGet(() -> passed(device.name())));
  }

  private Optional<String> fault(Status.DeviceStatus it) {
    if (it.health().state() != Health.State.ONLINE) {
      return Optional.of(it.health().reason());
    }
    double least = Math.floor(LEAST_SHARE * it.device().rate() * seconds);
    return readings.reports(it.device().name()) < least
        ? Optional.of("slower than its stated rate")
        : Optional.empty();
  }

  /** With the readings that a person can compare with what they see. */
  private String passed(String device) {
    return Stream.of(
            Optional.of("ok"),
            sigma(device).map(it -> "good to " + Words.length(it)),
            value(device, Kinds.HEADING)
                .map(it -> format("%.0f deg from north", new Rotation(it).compassDegrees())),
            value(device, Kinds.VOLTAGE).map(it -> format("%.1f V", it)))
        .flatMap(Optional::stream)
        .collect(Collectors.joining(", "));
  }

  /** What would keep the guard from driving, although every device works. */
  private List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    List<String> devices = status.devices().stream().map(it -> it.device().name()).toList();
    Optional<Double> best = devices.stream().flatMap(it -> sigma(it).stream()).min(Double::compare);
    if (guard("fix_timeout") > 0 && best.filter(it -> it > guard("fix_sigma")).isPresent()) {
      warnings.add("auto will wait for a fix as good as guard.fix_sigma");
    }
    if (devices.stream()
        .flatMap(it -> value(it, Kinds.VOLTAGE).stream())
        .anyMatch(it -> it < guard("min_voltage"))) {
      warnings.add("auto is not possible: the battery is below guard.min_voltage");
    }
    double farthest = guard("max_route_distance");
    if (farthest > 0 && distanceToStart().filter(it -> it > farthest).isPresent()) {
      warnings.add("the route starts farther away than guard.max_route_distance");
    }
    return warnings;
  }

  private double guard(String parameter) {
    return vehicle.parameters().stream()
        .filter(it -> it.key().equals("guard." + parameter))
        .mapToDouble(it -> Double.parseDouble(it.value()))
        .findFirst()
        .orElse(0);
  }

  private Optional<Double> sigma(String device) {
    return readings
        .last(device, Kinds.POSITION)
        .map(Measurement::variances)
        .filter(it -> it.size() == 2)
        .map(it -> Math.sqrt(Math.max(it.get(0), it.get(1))));
  }

  private Optional<Double> value(String device, String kind) {
    return readings.last(device, kind).filter(it -> it.values().size() > 0).map(it -> it.value(0));
  }

  private static String hertz(double rate) {
    return format("%.1f Hz", rate);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
