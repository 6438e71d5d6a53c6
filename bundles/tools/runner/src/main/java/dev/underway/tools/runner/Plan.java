package dev.underway.tools.runner;

import dev.underway.api.RefusedException;
import dev.underway.api.guidance.Mission;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Slot;
import dev.underway.kernel.Pace;
import dev.underway.kernel.Setting;
import dev.underway.kernel.VehicleSetup;
import dev.underway.recorder.Recording;
import dev.underway.scenario.Overrides;
import dev.underway.scenario.Scenario;
import dev.underway.simulation.world.Body;
import dev.underway.tools.cli.jobs.RunOptions;
import dev.underway.tools.logs.LogFolder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * All that is needed to drive one run or replay.
 *
 * @param name of the scenario or the log
 * @param duration after which to stop, in s
 * @param truth what really happened in a cycle, where that is known; only ever for scoring
 * @param body the simulated body, if there is one
 * @param timed whether the job is to drive for the duration, and so is completed by that
 * @param replay the recording that is computed again, if it is one
 */
record Plan(
    String name,
    VehicleSetup setup,
    Pace pace,
    long seed,
    OptionalDouble duration,
    Optional<Path> out,
    Function<CycleRecord, Optional<Actual>> truth,
    Optional<Body> body,
    Optional<Replay> replay,
    boolean timed,
    Optional<Following> following) {

  /** A log names no plugins, so it gets these estimators unless others are chosen. */
  private static final List<String> REPLAYING = List.of("ekf", "dead-reckoning");

  Plan(
      String name,
      VehicleSetup setup,
      Pace pace,
      long seed,
      OptionalDouble duration,
      Optional<Path> out,
      Function<CycleRecord, Optional<Actual>> truth,
      Optional<Body> body) {
    this(
        name,
        setup,
        pace,
        seed,
        duration,
        out,
        truth,
        body,
        Optional.empty(),
        false,
        Optional.empty());
  }

  /** A vehicle that is not {@code alone} has its own name, and its own folder of results. */
  static Plan of(
      Scenario scenario,
      VehicleSetup setup,
      RunOptions options,
      Optional<Body> body,
      Optional<Following> following,
      boolean alone) {
    if (options.fast() && body.isEmpty()) {
      throw new RefusedException(
          "--fast needs a simulation, and '" + scenario.name() + "' has no world");
    }
    double duration = options.duration().orElse(1);
    if (!(duration > 0 && Double.isFinite(duration))) {
      throw new RefusedException("--duration must be above zero, not " + duration);
    }
    double period = scenario.period();
    String vehicle = setup.vehicle().name();
    return new Plan(
        alone ? scenario.name() : scenario.name() + ":" + vehicle,
        setup,
        options.fast() ? new Pace.Lockstep(period) : new Pace.RealTime(period),
        options.seed(),
        options.duration().isPresent() ? options.duration() : scenario.duration(),
        options.out().map(folder -> alone ? folder : folder.resolve(vehicle)),
        record -> body.flatMap(it -> it.at(record.time())).map(Actual::of),
        body,
        Optional.empty(),
        options.duration().isEmpty() && scenario.duration().isPresent(),
        following);
  }

  static Plan of(String name, LogFolder log, Overrides overrides, Optional<Path> out) {
    VehicleSetup logged = log.setup();
    VehicleSetup setup =
        new VehicleSetup(
            logged.vehicle(),
            logged.site(),
            logged.drivers(),
            Map.of(Slot.ESTIMATOR, REPLAYING.stream().map(Setting::of).toList()),
            logged.parameters(),
            logged.swaps(),
            logged.mission(),
            logged.start(),
            logged.departure());
    return new Plan(
        name,
        overrides.applyTo(setup),
        log.pace(),
        1,
        OptionalDouble.empty(),
        out,
        record ->
            log.truth()
                .positionAt(record.time())
                .map(at -> new Actual(at, log.truth().headingAt(record.time()), false)),
        Optional.empty());
  }

  boolean isRealTime() {
    return pace instanceof Pace.RealTime;
  }

  boolean isReplay() {
    return pace instanceof Pace.Logged || replay.isPresent();
  }

  /** Whether the vehicle never drove what is computed, so that its driving cannot be scored. */
  boolean isOpenLoop() {
    return replay.filter(Replay::isChanged).isPresent();
  }

  /** The file that {@code --out} is recorded to. */
  Optional<Path> recording() {
    return out.map(
        folder -> replay.map(it -> it.recordingIn(folder)).orElse(folder.resolve(Recording.FILE)));
  }

  boolean loops() {
    return setup.mission().filter(Mission::loop).isPresent();
  }
}
