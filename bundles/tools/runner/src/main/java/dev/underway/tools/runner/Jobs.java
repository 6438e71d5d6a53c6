package dev.underway.tools.runner;

import dev.underway.api.RefusedException;
import dev.underway.api.plugin.Driver;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.experiment.Experiments;
import dev.underway.kernel.Kernel;
import dev.underway.kernel.VehicleSetup;
import dev.underway.recorder.Recording;
import dev.underway.scenario.Job;
import dev.underway.scenario.Overrides;
import dev.underway.scenario.Scenario;
import dev.underway.scenario.Scenarios;
import dev.underway.simulation.world.Body;
import dev.underway.simulation.world.Scenery;
import dev.underway.simulation.world.World;
import dev.underway.tools.cli.jobs.Choices;
import dev.underway.tools.cli.jobs.Contest;
import dev.underway.tools.cli.jobs.Folders;
import dev.underway.tools.cli.jobs.Outcome;
import dev.underway.tools.cli.jobs.RunOptions;
import dev.underway.tools.cli.jobs.Runner;
import dev.underway.tools.cli.jobs.Terminal;
import dev.underway.tools.logs.LogFolder;
import dev.underway.tools.runner.jars.RecordedJars;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Turns each command into a plan, with the services that it needs, and has it driven. */
@Component
public final class Jobs implements Runner {
  private final Kernel kernel;
  final Experiments experiments;
  private final BundleContext context;
  private final AtomicBoolean interrupted = new AtomicBoolean();

  @Activate
  public Jobs(@Reference Kernel kernel, @Reference Experiments experiments, BundleContext context) {
    this.kernel = kernel;
    this.experiments = experiments;
    this.context = context;
  }

  @Override
  public Outcome compare(RunOptions options, Contest contest, Terminal terminal) {
    return Comparing.aloud(experiments, contest, terminal).run(this, options, terminal);
  }

  @Override
  public Outcome score(
      RunOptions options,
      Optional<Contest> contest,
      BiConsumer<String, String> scores,
      Terminal terminal) {
    return new Tabulating(scores, terminal).run(this, options, contest);
  }

  @Override
  public Outcome run(RunOptions options, Terminal terminal) {
    return run(options, terminal, new Narrator(terminal));
  }

  Outcome run(RunOptions options, Terminal terminal, Audience audience) {
    return refusing(
        terminal,
        () -> {
          Job job =
              new Job(
                  options.route(),
                  options.world(),
                  options.speed(),
                  options.loop(),
                  options.auto());
          return drive(scenarios(terminal).loadAll(options.scenario(), job), options, audience);
        });
  }

  @Override
  public Outcome check(RunOptions options, Terminal terminal) {
    return refusing(
        terminal,
        () -> {
          Job job =
              new Job(options.route(), options.world(), options.speed(), options.loop(), false);
          Scenario scenario = scenarios(terminal).load(options.scenario(), job);
          return planning(
              List.of(scenario),
              options,
              (plans, world) -> new Check(plans.get(0), terminal, interrupted::get).on(kernel));
        });
  }

  @Override
  public Outcome replay(Path log, Choices choices, Optional<Path> out, Terminal terminal) {
    return refusing(
        terminal,
        () -> {
          Overrides overrides = overrides(choices);
          if (Replay.isRecording(log)) {
            return repeat(log, choices, out, terminal);
          }
          LogFolder folder = LogFolder.read(log);
          folder.warnings().forEach(warning -> warn(terminal, warning));
          Plan plan = Plan.of(log.toString(), folder, overrides, out);
          Narrator narrator = new Narrator(terminal);
          return offering(Driver.Plugin.class, folder.driver(), () -> replay(plan, narrator));
        });
  }

  @Override
  public Outcome demo(Terminal terminal) {
    return refusing(
        terminal,
        () -> {
          Scenario scenario = scenarios(terminal).load(Demo.SCENARIO, Job.AS_WRITTEN);
          RunOptions options = Demo.options(scenario.setup());
          return drive(List.of(scenario), options, new Demo(terminal));
        });
  }

  @Override
  public void interrupt() {
    interrupted.set(true);
  }

  private Outcome drive(List<Scenario> scenarios, RunOptions options, Audience audience) {
    return planning(
        scenarios,
        options,
        (plans, world) ->
            execute(new Drive(plans, audience, interrupted::get).in(world), false, audience));
  }

  /**
   * Gives each simulated vehicle its body, and offers the world to the drivers while the job runs.
   */
  private Outcome planning(
      List<Scenario> scenarios, RunOptions options, BiFunction<List<Plan>, World, Outcome> job) {
    List<VehicleSetup> setups =
        overrides(options.choices()).applyTo(scenarios.stream().map(Scenario::setup).toList());
    Optional<Scenario.Simulation> first = scenarios.get(0).simulation();
    World world =
        new World(
            options.seed(), first.map(Scenario.Simulation::scenery).orElse(Scenery.OPEN_GROUND));
    Map<String, Body> bodies = new HashMap<>();
    for (Scenario scenario : scenarios) {
      Vehicle vehicle = scenario.setup().vehicle();
      scenario.simulation().ifPresent(it -> bodies.put(vehicle.name(), it.place(vehicle, world)));
    }
    List<Plan> plans = new ArrayList<>();
    for (int i = 0; i < setups.size(); i++) {
      VehicleSetup setup = setups.get(i);
      Optional<Body> body = Optional.ofNullable(bodies.get(setup.vehicle().name()));
      Optional<Following> following = Following.ofLast(scenarios.subList(0, i + 1), bodies);
      plans.add(Plan.of(scenarios.get(i), setup, options, body, following, setups.size() == 1));
    }
    return first.isEmpty()
        ? job.apply(plans, world)
        : offering(World.class, world, () -> job.apply(plans, world));
  }

  private Outcome repeat(Path path, Choices choices, Optional<Path> out, Terminal terminal) {
    Recording recording = Recording.open(path);
    if (recording.header().isEmpty()) {
      warn(terminal, "the recording was cut off before its first cycle");
      return Outcome.DONE;
    }
    RecordedJars jars = new RecordedJars(context, recording.jars(), it -> warn(terminal, it));
    try (Replay replay = new Replay(recording, choices, jars, Recordings.release(context))) {
      return replay(
          replay.plan(path.toString(), overrides(choices), out, kernel), new Narrator(terminal));
    }
  }

  private Outcome replay(Plan plan, Audience audience) {
    return execute(new Drive(plan, audience, interrupted::get), true, audience);
  }

  private Outcome execute(Drive drive, boolean isReplay, Audience audience) {
    String data = context.getProperty(Folders.DATA);
    if (data == null) {
      // The testkit has no data folder, and nothing to calibrate or record.
      return drive.on(kernel);
    }
    try (Calibrating calibrating = new Calibrating(kernel, Path.of(data), audience::complain)) {
      return drive.recordedIn(context).on(isReplay ? kernel : calibrating);
    }
  }

  private <S> Outcome offering(Class<S> type, S service, Supplier<Outcome> job) {
    ServiceRegistration<S> registration = context.registerService(type, service, null);
    try {
      return job.get();
    } finally {
      registration.unregister();
    }
  }

  private Outcome refusing(Terminal terminal, Supplier<Outcome> job) {
    try {
      return job.get();
    } catch (RefusedException e) {
      terminal.err().println("underway: " + e.getMessage());
      return Outcome.BAD_INPUT;
    } finally {
      interrupted.set(false);
      terminal.out().flush();
      terminal.err().flush();
    }
  }

  private Scenarios scenarios(Terminal terminal) {
    Path shipped = Path.of(context.getProperty(Folders.DISTRIBUTION), "scenarios");
    return new Scenarios(shipped, warning -> warn(terminal, warning));
  }

  private static void warn(Terminal terminal, String warning) {
    terminal.err().println("warning: " + warning);
  }

  private static Overrides overrides(Choices choices) {
    return new Overrides(choices.use(), choices.swap(), choices.set(), choices.ports());
  }
}
