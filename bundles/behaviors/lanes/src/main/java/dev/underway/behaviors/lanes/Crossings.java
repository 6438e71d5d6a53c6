package dev.underway.behaviors.lanes;

import dev.underway.api.geometry.Polyline;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Mode;
import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Message;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.behaviors.lanes.Crossing.Passage;
import dev.underway.behaviors.lanes.LanesPlugin.Config;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Works the lights of the site's crossings, and finds the stop line of the next red one. */
final class Crossings {
  private static final Logger LOG = LoggerFactory.getLogger(Crossings.class);

  /** The stop line lies so many m before a crossing. */
  private static final double SETBACK = 0.25;

  /** It asks so many s before it would have to slow down. */
  private static final double NOTICE = 0.5;

  /** A car counts as at the line within so many m, and wants as many to spare beyond the exit. */
  private static final double SLACK = 0.15;

  /** Below this speed in m/s, it stands. */
  private static final double STANDING = 0.1;

  /** How long full braking takes to set in, in s. */
  private static final double REACTION = 0.1;

  /** More messages in one cycle are dropped, as the radio might have. */
  private static final int MOST_MESSAGES = 16;

  private final Vehicle vehicle;
  private final Outline outline;
  private final List<Crossing> crossings = new ArrayList<>();
  private final Map<String, Light> lights = new TreeMap<>();
  private @Nullable Onward onward;
  private int fleet = -1;

  Crossings(Context context) {
    vehicle = context.vehicle();
    outline = Outline.of(vehicle);
    context
        .site()
        .crossings()
        .forEach((name, it) -> crossings.add(new Crossing(name, it, outline)));
  }

  /** Drops all consent: another behavior may have given it away. */
  void forget() {
    lights.clear();
  }

  /**
   * To be called in every cycle, since the others wait for this car's answers.
   *
   * @param free what the vehicle would do with no traffic
   * @param braking in m/s²
   * @param inTheWay what the vehicle would meet on a way
   * @return how far it may drive, in m; infinite if no light is red
   */
  double step(
      Cycle cycle,
      Estimate estimate,
      Reference free,
      double braking,
      Function<Polyline, List<Ahead>> inTheWay) {
    Config config = cycle.parameters(Config.class);
    count(config.fleet());
    double speed = Math.max(0, estimate.velocity().speed());
    double cruise = Math.max(speed, free instanceof Reference.Path path ? path.speedAt(0) : 0);
    double notice = SLACK + cruise * (NOTICE + config.headway()) + stopping(cruise, braking);
    boolean driving = cycle.mode() == Mode.AUTO && !config.stopped();
    boolean moving = speed > STANDING;

    List<Message> messages = new ArrayList<>();
    double allowed = Double.POSITIVE_INFINITY;
    for (Crossing crossing : crossings) {
      Optional<Polyline> way = wayNear(crossing, cycle, free, notice, config.minGap());
      Optional<Passage> passage = way.flatMap(crossing::passage);
      double entry = passage.map(Passage::entry).orElse(Double.POSITIVE_INFINITY);
      double line = entry - SETBACK;
      boolean inside = crossing.holds(estimate.pose());
      double room =
          passage.map(it -> it.exit() + config.minGap() + SLACK).orElse(Double.POSITIVE_INFINITY);
      boolean wanted =
          driving
              && line < notice
              && Double.isFinite(room)
              && inTheWay.apply(way.orElseThrow()).stream().allMatch(it -> it.gap() > room);
      boolean bound = inside || ((wanted || moving) && line < SLACK + stopping(speed, braking));
      // No car is ever so fast so near unless it was let in, by the behavior before this one.
      boolean letIn =
          moving
              && (inside || entry < speed * REACTION + stopping(speed, vehicle.limits().braking()));
      Light light =
          lights.computeIfAbsent(
              crossing.name(), name -> new Light(vehicle.name(), name, fleet, cycle.time(), letIn));
      Light.Approach approach = new Light.Approach(wanted, bound, inside);
      if (!light.step(cycle.time(), cycle.measurements(), approach, messages::add)) {
        allowed = Math.min(allowed, line);
      }
    }
    messages.stream().limit(MOST_MESSAGES).forEach(cycle::send);
    return allowed;
  }

  /** Starting afresh is what lets the fleet go on without a car that was taken away. */
  private void count(int cars) {
    if (cars != fleet) {
      fleet = cars;
      forget();
      if (fleet == 0 && !crossings.isEmpty()) {
        LOG.warn(
            "{}: the lights stay red until lanes.fleet says how many cars use the crossings",
            vehicle.name());
      }
    }
  }

  /** The way to well beyond a crossing, if its stop line may be within {@code notice} m. */
  private Optional<Polyline> wayNear(
      Crossing crossing, Cycle cycle, Reference free, double notice, double minGap) {
    double near = notice + SETBACK + outline.front();
    if (!(free instanceof Reference.Path path)
        || crossing.distance(path.line().pointAt(0)) > near) {
      return Optional.empty();
    }
    Mission mission = cycle.mission().orElseThrow();
    if (onward == null || !onward.isFor(mission)) {
      onward = new Onward(mission);
    }
    double length = near + crossing.girth() + outline.rear() + outline.front() + minGap + SLACK;
    return Optional.of(
        onward.extend(path.line(), cycle.progress().along(), length - path.line().length()));
  }

  private static double stopping(double speed, double braking) {
    return speed * speed / (2 * braking);
  }
}
