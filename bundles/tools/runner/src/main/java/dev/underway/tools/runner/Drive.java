package dev.underway.tools.runner;

import dev.underway.api.RefusedException;
import dev.underway.api.operations.Operations;
import dev.underway.api.operations.Status;
import dev.underway.kernel.Kernel;
import dev.underway.kernel.Run;
import dev.underway.tools.cli.jobs.Outcome;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.osgi.framework.BundleContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One run of a plan, from preparing the kernel to writing the results. */
final class Drive {
  private static final Logger LOG = LoggerFactory.getLogger(Drive.class);

  private final Plan plan;
  private final Audience audience;
  private final Finish finish;
  private final Scores scores;
  private final Swaps swaps;
  private final Recordings recordings;
  private Optional<BundleContext> felix = Optional.empty();

  Drive(Plan plan, Audience audience, BooleanSupplier interrupted) {
    this.plan = plan;
    this.audience = audience;
    finish = new Finish(plan, interrupted);
    scores = new Scores(plan.setup().vehicle().kinematics());
    swaps = new Swaps(plan.setup().swaps());
    recordings = new Recordings(plan, audience);
  }

  /** Has the run recorded, with the bundles and the data folder of a framework. */
  Drive recordedIn(BundleContext context) {
    felix = Optional.of(context);
    return this;
  }

  /**
   * Drives to the end.
   *
   * @throws RefusedException only before the first cycle
   */
  Outcome on(Kernel kernel) {
    Run run = kernel.prepare(List.of(plan.setup()), plan.pace(), plan.seed());
    Operations vehicle = run.vehicles().get(0);
    Optional<Results> results = open(run);
    recording().flatMap(Reporting::clear).ifPresent(audience::complain);
    audience.begin(plan);
    felix.ifPresent(context -> recordings.start(vehicle, context));
    Frames frames = new Frames(plan, vehicle);
    Operations.Subscription subscription =
        vehicle.observe(record -> take(frames.of(record), results));
    Ending ending = cycle(run);
    subscription.close();
    recordings.finish(ending);
    Summary summary = summarise(ending, vehicle.status().timing());
    Optional<String> unwritten = results.flatMap(it -> it.finish(summary));
    audience.end(summary);
    unwritten.ifPresent(audience::complain);
    Optional<String> unreported = recording().flatMap(Reporting::write);
    unreported.ifPresent(audience::complain);
    boolean incomplete = unwritten.isPresent() || unreported.isPresent() || recordings.isSpoiled();
    boolean differs = plan.replay().filter(Replay::hasFailed).isPresent();
    return ending.failed() || incomplete || differs ? Outcome.FAILED : Outcome.DONE;
  }

  /** Only once the kernel has accepted the plan, so that a typing error costs no old results. */
  private Optional<Results> open(Run run) {
    try {
      audience.meet(plan, run.vehicles().get(0));
      return plan.out().map(folder -> new Results(folder, plan.isRealTime()));
    } catch (RefusedException e) {
      run.close();
      throw e;
    }
  }

  private Ending cycle(Run run) {
    try (run) {
      run.until(record -> finish.test(record, run.isAttended()) || audience.ending().isPresent());
      return audience.ending().orElseGet(finish::ending);
    } catch (RuntimeException e) {
      LOG.error("The run broke off", e);
      return new Ending(false, true, "broke off: " + e);
    }
  }

  /** The file in the folder of results, if the run is recorded. */
  private Optional<Path> recording() {
    return felix.flatMap(context -> plan.recording());
  }

  private synchronized void take(Frame frame, Optional<Results> results) {
    results.ifPresent(it -> it.add(frame));
    plan.replay().ifPresent(it -> it.see(frame.record()));
    scores.add(frame, plan.isOpenLoop());
    swaps.add(frame);
    if (!finish.precedes(frame.record())) {
      audience.see(plan, frame);
    }
  }

  private synchronized Summary summarise(Ending ending, Status.Timing timing) {
    return new Summary(
        plan, ending, timing, scores, swaps.made(), swaps.unmet(), recordings.unrecorded());
  }
}
