package dev.underway.tools.runner;

import static java.util.Objects.requireNonNull;

import dev.underway.api.RefusedException;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Parameter;
import dev.underway.api.sensing.Estimate;
import dev.underway.kernel.Kernel;
import dev.underway.kernel.Pace;
import dev.underway.kernel.Run;
import dev.underway.kernel.Setting;
import dev.underway.kernel.VehicleSetup;
import dev.underway.recorder.Entries;
import dev.underway.recorder.Entry;
import dev.underway.recorder.Ground;
import dev.underway.recorder.Header;
import dev.underway.recorder.Recording;
import dev.underway.scenario.Overrides;
import dev.underway.tools.cli.jobs.Choices;
import dev.underway.tools.runner.jars.RecordedJars;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Feeds a recording to the kernel, and holds what that computes against what was recorded. */
final class Replay implements Iterator<CycleRecord>, AutoCloseable {
  private final Recording recording;
  private final Header header;
  private final Entries entries;
  private final RecordedJars jars;
  private final String release;
  private final boolean changed;
  private final Comparison comparison;
  private final List<String> causes = new ArrayList<>();
  private @Nullable Entry current;

  Replay(Recording recording, Choices choices, RecordedJars jars, String release) {
    this.recording = recording;
    this.jars = jars;
    this.release = release;
    header = recording.header().orElseThrow();
    entries = recording.entries();
    changed = jars.hasStandIns() || !choices.equals(new Choices(List.of(), List.of(), List.of()));
    comparison = new Comparison(header.setup().vehicle().kinematics());
  }

  /** Whether a path names a recording rather than a log, whose folder may hold results too. */
  static boolean isRecording(Path path) {
    return Files.isDirectory(path)
        ? Files.notExists(path.resolve("odometry.csv")) && !Recording.filesIn(path).isEmpty()
        : path.toString().endsWith(".mcap")
            || (Files.exists(path) && !path.toString().endsWith(".csv"));
  }

  Plan plan(String name, Overrides overrides, Optional<Path> out, Kernel kernel) {
    List<String> keys = parameterKeys(kernel);
    Map<String, Setting> parameters = new TreeMap<>();
    header
        .setup()
        .parameters()
        .forEach((key, it) -> parameters.put(key, new Setting(it.value(), name)));
    parameters.keySet().retainAll(keys);
    VehicleSetup setup = overrides.applyTo(setup(parameters));
    for (String key : setup.parameters().keySet()) {
      if (!keys.contains(key)) {
        throw RefusedException.unknown("parameter", key, keys).at("--set");
      }
    }
    return new Plan(
        name,
        setup,
        new Pace.Recorded(header.period(), this),
        header.seed(),
        OptionalDouble.empty(),
        out,
        record -> current().truth().map(it -> new Actual(it.position(), it.heading(), false)),
        Optional.empty(),
        Optional.of(this),
        false,
        Optional.empty());
  }

  @Override
  public boolean hasNext() {
    return entries.hasNext();
  }

  @Override
  public CycleRecord next() {
    Entry next = entries.next();
    long expected = current == null ? 0 : current.cycle().number() + 1;
    if (next.cycle().number() > expected && comparison.isIdentical() && causes.isEmpty()) {
      causes.add(
          "cycles %d to %d are missing from the recording, and the plugins had seen them"
              .formatted(expected, next.cycle().number() - 1));
    }
    current = next;
    return next.forPlayback();
  }

  /** The recorded cycle that is being computed again. */
  Entry current() {
    return requireNonNull(current);
  }

  Ground ground() {
    return header.ground();
  }

  /** Whether the user chose other plugins or parameters than the recorded ones. */
  boolean isChanged() {
    return changed;
  }

  /** Whether it should have come out the same, and has not. */
  boolean hasFailed() {
    return !changed && !comparison.isIdentical();
  }

  Comparison comparison() {
    return comparison;
  }

  void see(CycleRecord computed) {
    comparison.add(current(), computed);
  }

  /** Where the replay's own recording goes: never over the one that it reads. */
  Path recordingIn(Path folder) {
    List<Path> files =
        Stream.of(Recording.FILE, "replay.mcap", "replay-2.mcap").map(folder::resolve).toList();
    boolean isHome =
        Stream.concat(files.stream(), Recording.filesIn(folder).stream()).anyMatch(this::reads);
    return files.stream().skip(isHome ? 1 : 0).filter(it -> !reads(it)).findFirst().orElseThrow();
  }

  List<String> flaws() {
    return recording.flaws(entries);
  }

  /** The outcome, for a person. */
  String verdict() {
    String found =
        comparison
            .first()
            .map(
                first ->
                    "%d of %d cycles differ from the recording, first %s."
                        .formatted(comparison.differing(), comparison.cycles(), first))
            .orElse("All " + comparison.cycles() + " cycles are identical to the recording.");
    if (changed) {
      return found
          + "\nThis is open loop: the vehicle moved as it did in the recording, whatever was"
          + " computed now.\nIt shows what an estimator would have said, but not how a controller"
          + " or a behavior would have driven.";
    }
    return hasFailed() ? found + "\nThe likely cause: " + cause() + "." : found;
  }

  /** Why it differs, as far as can be told. */
  String cause() {
    List<String> all = new ArrayList<>(causes);
    jars.refused().forEach(jar -> all.add("the recorded jar " + jar + " was not run"));
    if (!header.release().equals(release)) {
      all.add("release %s made the recording, and this is %s".formatted(header.release(), release));
    }
    return all.isEmpty()
        ? "this is another build of release %s, or a plugin depends on more than its inputs, such as a clock"
            .formatted(release)
        : String.join("; ", all);
  }

  @Override
  public void close() {
    entries.close();
  }

  private boolean reads(Path file) {
    try {
      for (Path source : recording.files()) {
        if (Files.exists(file) && Files.isSameFile(source, file)) {
          return true;
        }
      }
      return false;
    } catch (IOException e) {
      throw new RefusedException("cannot tell whether " + file + " is the recording: " + e, e);
    }
  }

  /** Those that exist here. A driver's do not, nor those of a plugin that is not installed. */
  private List<String> parameterKeys(Kernel kernel) {
    Pace none = new Pace.Recorded(header.period(), Collections.emptyIterator());
    try (Run probe = kernel.prepare(List.of(setup(Map.of())), none, header.seed())) {
      return probe.vehicles().get(0).parameters().stream().map(Parameter::key).toList();
    }
  }

  /** No plugins and no swaps, so that the recorded ones are played back. */
  private VehicleSetup setup(Map<String, Setting> parameters) {
    VehicleSetup recorded = header.setup();
    return new VehicleSetup(
        recorded.vehicle(),
        recorded.site(),
        recorded.drivers(),
        Map.of(),
        parameters,
        List.of(),
        recorded.mission(),
        start(),
        recorded.departure());
  }

  /** A recording that has lost its beginning starts from its first estimate. */
  private Optional<Estimate> start() {
    try (Entries first = recording.entries()) {
      Optional<CycleRecord> late =
          Optional.of(first)
              .filter(Entries::hasNext)
              .map(it -> it.next().cycle())
              .filter(it -> it.number() > 0);
      return late.isPresent() ? late.get().estimate() : header.setup().start();
    }
  }
}
