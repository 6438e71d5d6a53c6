package dev.underway.tools.runner;

import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Operations;
import dev.underway.api.operations.Parameter;
import dev.underway.api.operations.PluginStatus;
import dev.underway.kernel.Setting;
import dev.underway.kernel.VehicleSetup;
import dev.underway.recorder.Destination;
import dev.underway.recorder.Entry;
import dev.underway.recorder.Ground;
import dev.underway.recorder.Header;
import dev.underway.recorder.Recorder;
import dev.underway.recorder.Shelf;
import dev.underway.recorder.TruePose;
import dev.underway.simulation.world.Body;
import dev.underway.simulation.world.Shape;
import dev.underway.tools.cli.jobs.Folders;
import dev.underway.tools.runner.jars.JarWatch;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.osgi.framework.BundleContext;

/** One run's recordings: in the data folder in real time, and in the folder of {@code --out}. */
final class Recordings {
  /** A recording, and whether the user asked for it. */
  private record Copy(Recorder recorder, Path path, boolean isResult) {}

  private final Plan plan;
  private final Audience audience;
  private final Optional<Shelf> shelf;
  private final List<Copy> copies = new ArrayList<>();
  private final List<Runnable> endings = new ArrayList<>();
  private long unrecorded;
  private boolean spoiled;

  Recordings(Plan plan, Audience audience, Optional<Shelf> shelf) {
    this.plan = plan;
    this.audience = audience;
    this.shelf = shelf;
  }

  /** Where all the vehicles of a run in real time are recorded. */
  static Shelf shelf(BundleContext context) {
    return new Shelf(Path.of(context.getProperty(Folders.DATA)));
  }

  /** Starts them, on an observer of their own, which no other file and no terminal can hold up. */
  void start(Operations vehicle, BundleContext context) {
    Header header =
        new Header(
            plan.name(),
            release(context),
            Optional.of(Instant.now()).filter(now -> plan.isRealTime()),
            plan.pace().period(),
            plan.seed(),
            asPrepared(vehicle),
            vehicle.plugins().stream().map(PluginStatus::id).toList(),
            ground());
    plan.recording().ifPresent(file -> open(header, Destination.file(file), file, true));
    shelf.ifPresent(it -> shelve(header, it));
    if (!copies.isEmpty()) {
      JarWatch jars = new JarWatch(context, copies.stream().map(Copy::recorder).toList());
      Frames frames = new Frames(plan, vehicle);
      endings.add(vehicle.observe(record -> add(frames.of(record)))::close);
      endings.add(jars::close);
    }
  }

  void finish(Ending ending) {
    endings.forEach(Runnable::run);
    for (Copy copy : copies) {
      copy.recorder().finish(ending.reason(), ending.completed()).ifPresent(it -> lost(copy, it));
    }
  }

  /** The most cycles that one of them lacks. */
  long unrecorded() {
    return unrecorded;
  }

  /** Whether one that the user asked for is not whole. */
  boolean isSpoiled() {
    return spoiled;
  }

  static String release(BundleContext context) {
    return context.getBundle().getVersion().toString();
  }

  /** The plan lacks what the data folder adds: a calibration, and saved parameters. */
  private VehicleSetup asPrepared(Operations vehicle) {
    VehicleSetup setup = plan.setup();
    Map<String, Setting> parameters = new TreeMap<>(setup.parameters());
    for (Parameter it : vehicle.parameters()) {
      Setting planned = parameters.getOrDefault(it.key(), Setting.of(it.defaultValue()));
      if (!planned.value().equals(it.value())) {
        parameters.put(it.key(), new Setting(it.value(), "the data folder"));
      }
    }
    return new VehicleSetup(
        vehicle.vehicle(),
        vehicle.site(),
        setup.drivers(),
        setup.plugins(),
        parameters,
        setup.swaps(),
        setup.mission(),
        setup.start(),
        setup.departure());
  }

  private Ground ground() {
    return plan.body()
        .map(Body::scenery)
        .map(it -> new Ground(shapes(it.obstacles()), shapes(it.tape())))
        .or(() -> plan.replay().map(Replay::ground))
        .orElse(Ground.OPEN);
  }

  private static List<Ground.Shape> shapes(List<Shape> shapes) {
    return shapes.stream().map(it -> new Ground.Shape(it.from(), it.to(), it.radius())).toList();
  }

  private TruePose truth(Actual actual) {
    int collisions =
        plan.body()
            .map(Body::collisions)
            .or(() -> plan.replay().flatMap(it -> it.current().truth()).map(TruePose::collisions))
            .orElse(0);
    return new TruePose(actual.position(), actual.heading(), actual.sidesOpposed(), collisions);
  }

  private void shelve(Header header, Shelf shelf) {
    try {
      Path run = shelf.begin();
      open(header, shelf.destination(run), run, false);
    } catch (IOException e) {
      audience.complain("this run is not recorded in the data folder: " + e);
    }
  }

  private void open(Header header, Destination destination, Path path, boolean isResult) {
    Consumer<String> warn = why -> audience.complain("cannot record to " + path + ": " + why);
    copies.add(new Copy(new Recorder(header, destination, warn), path, isResult));
  }

  private void add(Frame frame) {
    CycleRecord record = frame.record();
    Entry entry =
        new Entry(
            record,
            frame.actual().map(this::truth),
            frame.mission(),
            frame.missedCycles(),
            plan.replay().map(it -> it.current().driven()).orElse(record.command()),
            List.of());
    copies.forEach(copy -> copy.recorder().add(entry));
  }

  private void lost(Copy copy, Recorder.Loss loss) {
    unrecorded = Math.max(unrecorded, loss.cycles());
    spoiled |= copy.isResult();
    audience.complain(
        "%d cycles were dropped from %s: %s".formatted(loss.cycles(), copy.path(), loss.reason()));
  }
}
