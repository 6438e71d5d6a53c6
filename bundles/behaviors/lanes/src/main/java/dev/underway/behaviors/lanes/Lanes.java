package dev.underway.behaviors.lanes;

import dev.underway.api.guidance.Guidance;
import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Behavior;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Handover;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.behaviors.lanes.LanesPlugin.Config;
import dev.underway.math.routing.RouteDriver;
import dev.underway.math.routing.Style;
import java.util.Optional;
import java.util.Set;

/** Takes the lane's path, and holds its speeds down to what the traffic allows. */
final class Lanes implements Behavior {
  private static final double MAX_CUT = 3;
  private static final double TURN_SCALE = 0.5;

  private final Vehicle vehicle;
  private final RouteDriver driver;
  private final Lookout lookout;
  private final Turnoffs turnoffs;
  private final Pace pace = new Pace();

  Lanes(Vehicle vehicle) {
    this.vehicle = vehicle;
    driver = new RouteDriver(vehicle);
    lookout = new Lookout(vehicle);
    turnoffs = new Turnoffs(vehicle);
  }

  @Override
  public void resume(Handover handover) {
    driver.forget();
    lookout.forget();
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
            Set.of(Style.Option.BLENDED_SPEEDS));
    Guidance free = driver.step(cycle, estimate, style);
    if (!(free.reference() instanceof Reference.Path path)) {
      pace.restart(0);
      return free;
    }
    double most = turnoffs.speed(cycle.mission().orElseThrow(), free.progress(), braking);
    Optional<Ahead> ahead = lookout.look(cycle, estimate, path.line(), config.margin());
    if (ahead.isPresent()) {
      cycle.signal("gap", ahead.get().gap());
      cycle.signal("speed_ahead", ahead.get().speed());
      most = Math.min(most, ahead.get().speedBehind(config.minGap(), config.headway(), braking));
    }
    pace.keepNear(vehicle.kinematics().motion(cycle.lastCommand()).speed());
    Reference reference =
        config.stopped()
            ? pace.stop(path, most, braking, cycle.elapsed())
            : pace.go(path, most, config.acceleration(), cycle.elapsed());
    return new Guidance(reference, free.progress());
  }
}
