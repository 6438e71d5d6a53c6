package dev.underway.testkit;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.underway.api.geometry.Point;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Event;
import dev.underway.api.operations.Status;
import dev.underway.api.sensing.Measurement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What came of a trial. Scores are judged on the true pose, and lengths are in m. Asking for one
 * that the run could not measure is an {@link AssertionError} that tells how the run went.
 */
public final class Result {
  private static final List<String> TRACED = List.of("t", "x", "y", "true_x", "true_y");

  private final Map<String, Double> scores = new TreeMap<>();
  private final List<Miss> misses = new ArrayList<>();
  private final List<CycleRecord> cycles;
  private final List<Status.DeviceStatus> devices;
  private final String story;
  private boolean completed;

  /** How far the estimate was from the truth at a time. */
  private record Miss(double time, double distance) {}

  Result(Path out, List<CycleRecord> cycles, List<Status.DeviceStatus> devices, String story)
      throws IOException {
    this.cycles = List.copyOf(cycles);
    this.devices = devices;
    this.story = story;
    readSummary(out.resolve("summary.json"));
    readTrace(out.resolve("trace.csv"));
  }

  /** Whether the route was driven, or the log replayed, to its end. */
  public boolean completed() {
    return completed;
  }

  /** The largest distance from the route's legs, away from its corners. */
  public double crossTrackError() {
    return score("cross_track_max");
  }

  /** From where the vehicle stopped to the route's last point. */
  public double stopError() {
    return score("stop_error");
  }

  /** The root mean square distance of the estimate from the truth. */
  public double positionError() {
    return score("position_rmse");
  }

  /** The same, over the cycles from a time on, in s. */
  public double positionErrorFrom(double time) {
    return Math.sqrt(
        misses.stream()
            .filter(miss -> miss.time() >= time)
            .mapToDouble(miss -> miss.distance() * miss.distance())
            .average()
            .orElseThrow(() -> unmeasured("position error from " + time + " s")));
  }

  /** Any number of {@code summary.json}, such as {@code deviation_rms}. */
  public double score(String name) {
    return Optional.ofNullable(scores.get(name)).orElseThrow(() -> unmeasured(name));
  }

  /** The record of every cycle. */
  public List<CycleRecord> cycles() {
    return cycles;
  }

  /** All measurements of a kind, in the order that they arrived. */
  public List<Measurement> measurements(String kind) {
    return cycles.stream()
        .flatMap(cycle -> cycle.measurements().stream())
        .filter(measurement -> measurement.kind().equals(kind))
        .toList();
  }

  /** What the command line would have printed. */
  @Override
  public String toString() {
    return story;
  }

  List<Status.DeviceStatus> devices() {
    return devices;
  }

  List<String> faults() {
    List<String> faults = new ArrayList<>();
    for (CycleRecord cycle : cycles) {
      for (Event event : cycle.events()) {
        if (event instanceof Event.Fault) {
          faults.add(String.format(Locale.ROOT, "at %.2f s, %s", cycle.time(), event.message()));
        }
      }
    }
    return faults;
  }

  private AssertionError unmeasured(String what) {
    return new AssertionError(
        "the run has no %s, only %s:%n%s".formatted(what, scores.keySet(), story));
  }

  private void readSummary(Path file) throws IOException {
    try (JsonParser json = new JsonFactory().createParser(file.toFile())) {
      json.nextToken();
      for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
        JsonToken value = json.nextToken();
        if (value.isNumeric()) {
          scores.put(name, json.getDoubleValue());
        }
        completed |= name.equals("completed") && value == JsonToken.VALUE_TRUE;
        json.skipChildren();
      }
    }
  }

  private void readTrace(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file);
    List<String> header = List.of(lines.get(0).split(",", -1));
    int[] columns = TRACED.stream().mapToInt(header::indexOf).toArray();
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      if (Arrays.stream(columns).noneMatch(i -> cells[i].isEmpty())) {
        double[] row =
            Arrays.stream(columns).mapToDouble(i -> Double.parseDouble(cells[i])).toArray();
        misses.add(
            new Miss(row[0], new Point(row[1], row[2]).distanceTo(new Point(row[3], row[4]))));
      }
    }
  }
}
