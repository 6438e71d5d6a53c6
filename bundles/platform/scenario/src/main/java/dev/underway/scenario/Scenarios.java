package dev.underway.scenario;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.GeoPoint;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Route;
import dev.underway.api.operations.Slot;
import dev.underway.api.sensing.Estimate;
import dev.underway.files.yaml.Yaml;
import dev.underway.files.yaml.YamlMap;
import dev.underway.kernel.Setting;
import dev.underway.kernel.VehicleSetup;
import dev.underway.routes.Feasibility;
import dev.underway.simulation.world.Scenery;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Loads scenarios, shipped or a user's own. */
public final class Scenarios {
  private static final List<String> KEYS =
      List.of(
          "format",
          "vehicle",
          "site",
          "rate",
          "route",
          "goals",
          "tolerance",
          "speed",
          "loop",
          "start",
          "plugins",
          "parameters",
          "world",
          "rehearsal");

  private final Library library;
  private final Consumer<String> warnings;

  /**
   * Loads from anywhere.
   *
   * @param shipped the folder of the shipped scenarios, with {@code vehicles} and {@code sites}
   * @param warnings told of what a route file holds that is ignored, and of what cannot be driven
   */
  public Scenarios(Path shipped, Consumer<String> warnings) {
    library = new Library(shipped);
    this.warnings = warnings;
  }

  /**
   * Loads a scenario by its shipped name or its path.
   *
   * @throws RefusedException if it, or a file that it names, is missing or wrong
   */
  public Scenario load(String nameOrPath, Job job) {
    return load(library.scenario(nameOrPath), job);
  }

  /**
   * Loads a scenario for hardware, with the world that stands in for that.
   *
   * @throws RefusedException as {@link #load} does, and if it names no such world
   */
  public Rehearsal rehearsal(String nameOrPath, Job job) {
    Yaml document = library.scenario(nameOrPath);
    Scenario scenario = load(document, job);
    if (scenario.simulation().isPresent()) {
      throw new RefusedException(
          "'%s' has a world of its own; rehearse a scenario for hardware, such as field-hardware"
              .formatted(scenario.name()));
    }
    Yaml named = Values.versioned(document, KEYS).get("rehearsal");
    Yaml section =
        named.isMap() ? named : Values.versioned(library.scenario(named), KEYS).get("world");
    WorldSection world =
        new WorldSection(section, vehicle(Values.versioned(document, KEYS), true).vehicle());
    Pose first = scenario.setup().mission().map(it -> it.route().start()).orElse(Pose.ORIGIN);
    return new Rehearsal(
        scenario,
        new Scenario.Simulation(world.physics(), first, Scenery.OPEN_GROUND, Optional.empty()),
        world.settings());
  }

  private Scenario load(Yaml document, Job job) {
    YamlMap file = Values.versioned(document, KEYS);
    VehicleFile vehicle = vehicle(file, file.find("world").isPresent());
    Optional<SiteFile> site =
        file.find("site").map(it -> new SiteFile(library.resolve("site", it)));
    Optional<WorldSection> world =
        file.find("world").map(it -> new WorldSection(it, vehicle.vehicle()));
    if (job.world().isPresent() && world.isEmpty()) {
      throw new RefusedException("--world needs a simulation, and the scenario has no world");
    }
    if (file.find("route").isPresent() && file.find("goals").isPresent()) {
      throw file.get("goals").refusal("give 'route' or 'goals', not both");
    }
    Optional<GeoPoint> origin = site.flatMap(SiteFile::origin);

    boolean moved = world.isPresent() && job.route().isPresent();
    Optional<Course> course =
        job.route()
            .map(path -> Course.read(path, warnings))
            .or(
                () ->
                    file.find("route")
                        .or(() -> file.find("goals"))
                        .map(it -> Course.of(it, library, warnings)));
    Survey survey = new Survey(origin, course, moved);
    Optional<Route> route = course.map(Course::route);
    Optional<Estimate> start = file.find("start").map(it -> stated(it, survey));

    Map<String, Setting> parameters =
        new LinkedHashMap<>(world.map(WorldSection::settings).orElseGet(vehicle::settings));
    parameters.putAll(parameters(file.entries("parameters")));
    VehicleSetup setup =
        new VehicleSetup(
            vehicle.vehicle(),
            site.map(it -> it.site(survey, route)).orElseGet(survey::openGround),
            world.isPresent() ? vehicle.simulatedDrivers() : vehicle.drivers(),
            plugins(file.get("plugins")),
            parameters,
            List.of(),
            route.map(it -> mission(it, file, job)),
            moved ? Optional.empty() : start,
            world.isPresent() ? VehicleSetup.Departure.AUTO : job.departure());
    setup
        .mission()
        .ifPresent(it -> Feasibility.warnings(it, setup.vehicle(), setup.site()).forEach(warnings));
    Pose first = route.map(Route::start).orElse(Pose.ORIGIN);
    return new Scenario(
        Values.stem(document.file()),
        1 / file.get("rate").number(1, 1000),
        setup,
        world.map(it -> it.simulation(survey, first, moved, job.world())));
  }

  private VehicleFile vehicle(YamlMap file, boolean simulated) {
    return new VehicleFile(library.resolve("vehicle", file.get("vehicle")), simulated);
  }

  private static Mission mission(Route route, YamlMap file, Job job) {
    Optional<Double> written = file.find("speed").map(Yaml::positive);
    double speed = job.speed().orElseGet(() -> written.orElseGet(() -> file.get("speed").number()));
    if (!(speed > 0 && Double.isFinite(speed))) {
      throw new RefusedException("--speed must be above zero, not " + speed);
    }
    // A scenario's loop is said of its own route; another may well be an open one.
    boolean loop = (file.flag("loop", false) && job.route().isEmpty()) || job.loop();
    return new Mission(route, speed, loop, tolerance(file));
  }

  /** In a scenario with goals, the points of another route are goals too. */
  private static double tolerance(YamlMap file) {
    Optional<Yaml> written = file.find("tolerance");
    if (file.find("goals").isPresent()) {
      return written.map(Yaml::positive).orElse(Mission.USUAL_TOLERANCE);
    }
    if (written.isPresent()) {
      throw written.get().refusal("a tolerance is for 'goals', and a route has none");
    }
    return 0;
  }

  private static Estimate stated(Yaml yaml, Survey survey) {
    YamlMap start = yaml.map("at", "heading_deg", "sigma", "heading_sigma_deg");
    return Estimate.of(
        0,
        survey.pose(start),
        Twist.ZERO,
        start.notNegative("sigma", 0.1),
        Math.toRadians(start.notNegative("heading_sigma_deg", 5)));
  }

  private static Map<Slot, List<Setting>> plugins(Yaml yaml) {
    YamlMap slots = yaml.map(Stream.of(Slot.values()).map(Slot::toString).toList());
    Map<Slot, List<Setting>> plugins = new EnumMap<>(Slot.class);
    for (Slot slot : Slot.values()) {
      Yaml choice = slots.get(slot.toString());
      List<Yaml> names = choice.isList() ? choice.list() : List.of(choice);
      if (names.isEmpty()) {
        throw choice.mustBe("a plugin, or a list of one and its fallbacks");
      }
      plugins.put(slot, names.stream().map(Values::setting).toList());
    }
    return plugins;
  }

  /** Takes {@code plugin.parameter: value}, and a plugin's name over a map of its parameters. */
  private static Map<String, Setting> parameters(Map<String, Yaml> entries) {
    Map<String, Setting> parameters = new LinkedHashMap<>();
    entries.forEach(
        (key, value) -> {
          Map<String, Setting> written =
              value.isMap() ? Values.settings(key, value) : Map.of(key, Values.setting(value));
          written.forEach(
              (name, setting) -> {
                if (parameters.put(name, setting) != null) {
                  throw new RefusedException("'" + name + "' is given twice").at(setting.origin());
                }
              });
        });
    return parameters;
  }
}
