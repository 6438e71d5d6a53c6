package dev.underway.behaviors.navigate;

import dev.underway.api.RefusedException;
import dev.underway.api.guidance.Guidance;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Mode;
import dev.underway.api.guidance.Progress;
import dev.underway.api.guidance.Progress.Stage;
import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Behavior;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Handover;
import dev.underway.api.plugin.Job;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.vehicle.Site;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.behaviors.navigate.Follower.Moment;
import dev.underway.behaviors.navigate.NavigatePlugin.Config;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the map, which outlasts missions, and leaves each mission to a {@link Journey}. */
final class Navigator implements Behavior {
  private static final Logger LOG = LoggerFactory.getLogger(Navigator.class);

  private final Vehicle vehicle;
  private final Site site;
  private final double period;
  private final Mapper mapper;
  private OccupancyMap map;
  private MapFile file = new MapFile("", 0);
  private @Nullable Job<Optional<RosMap>> loading;
  private boolean unreadable;
  private @Nullable Journey journey;

  /** A journey's last plan. One that nobody waits for any more must still come back first. */
  private Job<?> planning = () -> Optional.of(true);

  private record MapFile(String path, long checksum) {
    Optional<RosMap> read(double cell) {
      try {
        return Optional.of(RosMap.read(path, checksum, cell));
      } catch (RefusedException wrong) {
        LOG.error("navigate will not drive: {}", wrong.getMessage());
        return Optional.empty();
      }
    }
  }

  Navigator(Vehicle vehicle, Site site, double period) {
    this.vehicle = vehicle;
    this.site = site;
    this.period = period;
    map = new OccupancyMap(Handling.cellFor(vehicle));
    mapper = new Mapper(vehicle, map.cell());
  }

  @Override
  public void resume(Handover handover) {
    if (journey != null) {
      journey.excuse();
    }
  }

  @Override
  public Guidance step(Cycle cycle, Estimate estimate) {
    Config config = cycle.parameters(Config.class);
    Progress progress = cycle.progress();
    boolean loaded = load(cycle, new MapFile(config.map(), config.mapChecksum()));
    mapper.watch(cycle.measurements(), estimate, map, journey != null && journey.isStalled());
    if (!loaded
        || cycle.mission().isEmpty()
        || progress.stage() == Stage.FINISHED
        || progress.stage() == Stage.FAILED) {
      journey = null;
      return new Guidance(Reference.HALT, progress);
    }
    Mission mission = cycle.mission().get();
    if (unreadable) {
      // Throwing would hand the slot to a fallback, which knows nothing of what the map shows.
      Progress failed = new Progress(Stage.FAILED, progress.lap(), progress.along());
      return new Guidance(Reference.HALT, cycle.mode() == Mode.AUTO ? failed : progress);
    }
    if (journey == null || !journey.isFor(mission)) {
      if (planning.result().isEmpty()) {
        return new Guidance(Reference.HALT, progress);
      }
      journey = new Journey(new Itinerary(mission), site, period);
    }
    double told = vehicle.kinematics().motion(cycle.lastCommand()).speed();
    double measured = estimate.velocity().speed();
    double speed = Math.abs(told) > Math.abs(measured) ? told : measured;
    Handling handling = Handling.of(vehicle, config, mission.speed(), estimate);
    Guidance guidance =
        journey.step(cycle, new Moment(estimate.pose(), speed, handling, map, mapper.hasEyes()));
    planning = journey.job().orElse(planning);
    if (cycle.mode() != Mode.AUTO) {
      journey.excuse();
      return new Guidance(guidance.reference(), progress);
    }
    return guidance;
  }

  /** Has the map that a user names read, and says whether that is over. */
  private boolean load(Cycle cycle, MapFile wanted) {
    double cell = map.cell();
    if (loading == null && !wanted.equals(file)) {
      file = wanted;
      unreadable = false;
      if (wanted.path().isEmpty()) {
        map = new OccupancyMap(cell);
      } else {
        loading = cycle.handIn(1, () -> wanted.read(cell));
      }
    }
    if (loading != null && loading.result().isPresent()) {
      Optional<RosMap> read = loading.result().orElseThrow();
      loading = null;
      unreadable = read.isEmpty();
      if (read.isPresent()) {
        map = read.get().cells();
        cycle.signal("map_checksum", (double) read.get().checksum());
      }
    }
    return loading == null;
  }
}
