package dev.underway.behaviors.lanes;

import dev.underway.api.geometry.Polyline;
import dev.underway.api.guidance.Guidance;
import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Behavior;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Handover;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.behaviors.lanes.LanesPlugin.Config;
import dev.underway.math.routing.RouteDriver;
import dev.underway.math.routing.Style;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Takes the lane's path, and holds its speeds down to what the traffic allows. */
final class Lanes implements Behavior {
  private static final double MAX_CUT = 3;
  private static final double TURN_SCALE = 0.5;

  private final Vehicle vehicle;
  private final RouteDriver driver;
  private final Lookout lookout;
  private final Neighbours neighbours;
  private final Crossings crossings;
  private final Turnoffs turnoffs;
  private final Pace pace = new Pace();

  Lanes(Context context) {
    vehicle = context.vehicle();
    driver = new RouteDriver(vehicle);
    lookout = new Lookout(vehicle);
    neighbours = new Neighbours(Outline.of(vehicle));
    crossings = new Crossings(context);
    turnoffs = new Turnoffs(vehicle);
  }

  @Override
  public void resume(Handover handover) {
    driver.forget();
    lookout.forget();
    crossings.forget();
    pace.restart(vehicle.kinematics().motion(handover.command()).speed());
  }

  @Override
  public Guidance step(Cycle cycle, Estimate estimate) {
    Config config = cycle.parameters(Config.class);
    double braking = Math.min(config.braking(), vehicle.limits().braking() / 2);
    Style style =
        new Style(
            0,
            MAX_CUT,
            TURN_SCALE,
            braking,
            0,
            config.swerve(),
            config.joinNearest()
                ? Set.of(Style.Option.BLENDED_SPEEDS, Style.Option.JOIN_NEAREST)
                : Set.of(Style.Option.BLENDED_SPEEDS));
    Guidance free = driver.step(cycle, estimate, style);
    neighbours.hear(cycle.time(), cycle.measurements(), config.memory());
    Optional<Ahead> seen =
        free.reference() instanceof Reference.Path path
            ? lookout.look(cycle, estimate, path.line(), config.margin())
            : Optional.empty();
    Function<Polyline, List<Ahead>> inTheWay =
        way -> Stream.concat(seen.stream(), neighbours.on(way, config.margin()).stream()).toList();
    double stopLine = crossings.step(cycle, estimate, free.reference(), braking, inTheWay);
    if (!(free.reference() instanceof Reference.Path path)) {
      pace.restart(0);
      return free;
    }
    double most =
        Math.min(
            turnoffs.speed(cycle.mission().orElseThrow(), free.progress(), braking),
            follow(cycle, inTheWay.apply(path.line()), braking));
    if (Double.isFinite(stopLine)) {
      cycle.signal("red_light", stopLine);
      most = Math.min(most, new Ahead(stopLine, 0).speedBehind(0, config.headway(), braking));
    }
    pace.keepNear(vehicle.kinematics().motion(cycle.lastCommand()).speed());
    // It would drive blind among the others, and on the few ranges that they leave it.
    boolean deaf = config.fleet() > 1 && neighbours.isEmpty();
    Reference reference =
        config.stopped() || deaf
            ? pace.stop(path, most, braking, cycle.elapsed())
            : pace.go(path, most, config.acceleration(), cycle.elapsed());
    return new Guidance(reference, free.progress());
  }

  /** The highest speed that keeps its distance from all of them, in m/s. */
  private static double follow(Cycle cycle, List<Ahead> inTheWay, double braking) {
    Config config = cycle.parameters(Config.class);
    inTheWay.stream()
        .min(Comparator.comparingDouble(Ahead::gap))
        .ifPresent(
            nearest -> {
              cycle.signal("gap", nearest.gap());
              cycle.signal("speed_ahead", nearest.speed());
            });
    return inTheWay.stream()
        .mapToDouble(it -> it.speedBehind(config.minGap(), config.headway(), braking))
        .reduce(Double.POSITIVE_INFINITY, Math::min);
  }
}
