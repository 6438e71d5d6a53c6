package dev.underway.tools.console.live;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Reference;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.PluginId;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.sensing.Scan;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.tools.console.json.Json;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The latest of all that a vehicle senses and works out. Not each of them comes in every cycle. */
final class Readings {
  /** How long a reading is shown without a newer one, in s. */
  private static final double LIFE = 2;

  private static final int MOST_SOURCES = 512;
  private static final int MOST_VALUES = 8;
  private static final int MOST_ECHOES = 240;

  private record Timed<T>(double time, T value) {}

  /** A measurement, with where the vehicle was believed to be when it arrived. */
  private record Placed(Measurement measurement, Optional<Estimate> estimate) {}

  private final Vehicle vehicle;
  private final Map<String, Timed<Placed>> measurements = new HashMap<>();
  private final Map<String, Timed<Double>> signals = new HashMap<>();
  private final Map<PluginId, Timed<Estimate>> ghosts = new HashMap<>();

  Readings(Vehicle vehicle) {
    this.vehicle = vehicle;
  }

  synchronized void see(CycleRecord record) {
    double now = record.time();
    for (Measurement it : record.measurements()) {
      String name =
          it.sensor() + "." + it.kind() + (it.target().isEmpty() ? "" : "." + it.target());
      keep(measurements, name, new Timed<>(now, new Placed(it, record.estimate())));
    }
    record.signals().forEach(it -> keep(signals, it.name(), new Timed<>(now, it.value())));
    for (CycleRecord.ShadowOutput shadow : record.shadows()) {
      if (shadow.output() instanceof Estimate estimate) {
        keep(ghosts, shadow.plugin(), new Timed<>(now, estimate));
      } else if (shadow.output() instanceof Command command) {
        motion("shadow." + shadow.plugin().name(), command)
            .forEach((name, value) -> keep(signals, name, new Timed<>(now, value)));
      }
    }
    for (var latest : List.of(measurements, signals, ghosts)) {
      latest.values().removeIf(it -> now - it.time() > LIFE);
    }
  }

  /** Every number that can be plotted, by name. */
  synchronized Map<String, Double> signals(CycleRecord last) {
    Map<String, Double> all = new TreeMap<>(motion("command", last.command()));
    all.putAll(motion("requested", last.requested()));
    last.estimate().ifPresent(it -> addEstimate(all, it, last.guidance().reference()));
    signals.forEach((name, it) -> all.put(name, it.value()));
    measurements.forEach((name, it) -> addValues(all, name, it.value().measurement().values()));
    return all;
  }

  /** The estimates of those plugins that are still shadows. */
  synchronized List<Json> ghosts(List<PluginId> shadows) {
    return shadows.stream()
        .flatMap(id -> Stream.ofNullable(ghosts.get(id)).map(it -> ghost(id, it.value().pose())))
        .toList();
  }

  /** Where the scanners and sonars have last met something. */
  synchronized List<Point> echoes() {
    List<Point> echoes = new ArrayList<>();
    for (Timed<Placed> latest : measurements.values()) {
      Measurement reading = latest.value().measurement();
      Optional<Estimate> estimate = latest.value().estimate();
      Optional<Scan> scan = Scan.of(reading, vehicle);
      if (scan.isPresent() && estimate.isPresent()) {
        Estimate now = estimate.get();
        Pose then = now.pose().advanced(now.velocity(), reading.time() - now.time());
        addEchoes(echoes, scan.get(), reading.mount().on(then));
      }
    }
    return echoes;
  }

  private static void addEchoes(List<Point> echoes, Scan scan, Pose sensor) {
    int stride = 1 + (scan.beams() - 1) / MOST_ECHOES;
    for (int first = 0; first < scan.beams(); first += stride) {
      // The nearest of each group of beams, so that thinning loses no post.
      IntStream.range(first, Math.min(first + stride, scan.beams()))
          .filter(scan::hasEcho)
          .boxed()
          .min(Comparator.comparingDouble(scan.ranges()::get))
          .map(beam -> sensor.toWorld(scan.direction(beam).unit().times(scan.ranges().get(beam))))
          .ifPresent(echoes::add);
    }
  }

  private Map<String, Double> motion(String owner, Command command) {
    Twist motion;
    try {
      motion = vehicle.kinematics().motion(command);
    } catch (IllegalArgumentException notForThisVehicle) {
      return Map.of();
    }
    return Map.of(owner + ".speed", motion.speed(), owner + ".turn_rate", motion.turnRate());
  }

  private static void addEstimate(Map<String, Double> all, Estimate it, Reference reference) {
    all.put("estimate.x", it.pose().x());
    all.put("estimate.y", it.pose().y());
    all.put("estimate.heading", it.pose().heading().radians());
    all.put("estimate.speed", it.velocity().speed());
    all.put("estimate.turn_rate", it.velocity().turnRate());
    all.put("estimate.position_sigma", it.positionSigma());
    all.put("estimate.heading_sigma", it.headingSigma());
    it.biases().forEach(bias -> all.put("bias." + bias.name(), bias.value()));
    if (reference instanceof Reference.Path path) {
      all.put("path.offset", path.line().project(it.pose().position()).offset());
    }
  }

  private static void addValues(Map<String, Double> all, String name, Numbers values) {
    for (int i = 0; i < values.size() && values.size() <= MOST_VALUES; i++) {
      all.put(values.size() == 1 ? name : name + "[" + i + "]", values.get(i));
    }
  }

  private static Json ghost(PluginId plugin, Pose pose) {
    return Json.of("plugin", plugin)
        .and("x", pose.x())
        .and("y", pose.y())
        .and("heading", pose.heading().radians());
  }

  private static <K, V> void keep(Map<K, V> latest, K key, V value) {
    if (latest.size() < MOST_SOURCES || latest.containsKey(key)) {
      latest.put(key, value);
    }
  }
}
