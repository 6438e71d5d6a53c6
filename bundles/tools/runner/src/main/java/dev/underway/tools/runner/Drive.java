package dev.underway.tools.runner;

import dev.underway.api.RefusedException;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Progress;
import dev.underway.api.operations.CycleRecord;
import dev.underway.kernel.Kernel;
import dev.underway.kernel.Run;
import dev.underway.recorder.Shelf;
import dev.underway.simulation.world.World;
import dev.underway.tools.cli.jobs.Outcome;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.osgi.framework.BundleContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One run of some vehicles' plans, from preparing the kernel to writing the results. */
final class Drive {
  private static final Logger LOG = LoggerFactory.getLogger(Drive.class);

  private final List<Plan> plans;
  private final Audience audience;
  private final Referee referee;
  private Optional<BundleContext> felix = Optional.empty();
  private DoubleConsumer afterEachCycle = time -> {};

  Drive(Plan plan, Audience audience, BooleanSupplier interrupted) {
    this(List.of(plan), audience, interrupted);
  }

  /** The plans have one pace and one seed. */
  Drive(List<Plan> plans, Audience audience, BooleanSupplier interrupted) {
    this.plans = plans;
    this.audience = audience;
    referee = new Referee(plans, interrupted);
  }

  /** Has the run recorded, with the bundles and the data folder of a framework. */
  Drive recordedIn(BundleContext context) {
    felix = Optional.of(context);
    return this;
  }

  /** Has the world watch for bodies that touch one another. */
  Drive in(World world) {
    afterEachCycle = plans.size() > 1 ? world::noteEncounters : afterEachCycle;
    return this;
  }

  /**
   * Drives to the end.
   *
   * @throws RefusedException only before the first cycle
   */
  Outcome on(Kernel kernel) {
    int subject = audience.subject(plans.stream().map(it -> it.setup().vehicle().name()).toList());
    Run run =
        kernel.prepare(
            plans.stream().map(Plan::setup).toList(), plans.get(0).pace(), plans.get(0).seed());
    List<Journey> journeys = open(run, subject);
    journeys.forEach(Journey::begin);

    Optional<Ending> forAll = cycle(run);

    List<Summary> summaries = new ArrayList<>();
    for (int i = 0; i < plans.size(); i++) {
      summaries.add(journeys.get(i).end(forAll.orElse(referee.ending(i))));
    }
    Summary summary = summaries.get(subject).among(plans.size() > 1 ? summaries : List.of());
    Optional<String> unwritten =
        jointFolder().flatMap(folder -> Results.summarise(folder, summary));
    audience.end(summary);
    unwritten.ifPresent(audience::complain);
    long spoiled = journeys.stream().filter(journey -> !journey.report()).count();
    return summary.overall().failed() || spoiled > 0 || unwritten.isPresent()
        ? Outcome.FAILED
        : Outcome.DONE;
  }

  /** Only once the kernel has accepted the plans, so that a typing error costs no old results. */
  private List<Journey> open(Run run, int subject) {
    try {
      audience.meet(plans.get(subject), run.vehicles().get(subject));
      jointFolder().ifPresent(Results::clear);
      Optional<Shelf> shelf = felix.filter(it -> plans.get(0).isRealTime()).map(Recordings::shelf);
      return IntStream.range(0, plans.size())
          .mapToObj(
              i ->
                  new Journey(
                      plans.get(i),
                      run.vehicles().get(i),
                      i == subject ? audience : new Bystander(audience),
                      referee.finish(i),
                      felix,
                      shelf))
          .toList();
    } catch (RefusedException e) {
      run.close();
      throw e;
    }
  }

  /** The ending of every vehicle, unless each has its own. */
  private Optional<Ending> cycle(Run run) {
    List<CycleRecord> records = new ArrayList<>();
    try (run) {
      run.until(
          record -> {
            // The kernel asks of each vehicle in turn, and goes on if any answer is no.
            records.add(record);
            if (records.size() < plans.size()) {
              return true;
            }
            afterEachCycle.accept(record.time());
            boolean over =
                referee.isOver(records, run.isAttended() || awaitsAGoal(run, records))
                    || audience.ending().isPresent();
            records.clear();
            return over;
          });
      return audience.ending();
    } catch (RuntimeException e) {
      LOG.error("The run broke off", e);
      return Optional.of(new Ending(false, true, "broke off: " + e));
    }
  }

  /** Whoever has sent a vehicle to a goal may well send it to another. */
  private boolean awaitsAGoal(Run run, List<CycleRecord> records) {
    for (int i = 0; i < plans.size(); i++) {
      Progress.Stage stage = records.get(i).guidance().progress().stage();
      if (plans.get(i).isRealTime()
          && (stage == Progress.Stage.FINISHED || stage == Progress.Stage.FAILED)) {
        Optional<Mission> goals =
            run.vehicles().get(i).status().mission().filter(Mission::hasGoals);
        if (goals.isPresent() && !goals.equals(plans.get(i).setup().mission())) {
          return true;
        }
      }
    }
    return false;
  }

  /** The folder of {@code --out}, if it holds one for each of several vehicles. */
  private Optional<Path> jointFolder() {
    return plans.get(0).out().filter(it -> plans.size() > 1).map(Path::getParent);
  }
}
