package dev.underway.controllers.fuzzy;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Controller;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Handover;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.controllers.fuzzy.FuzzyPlugin.Config;
import dev.underway.math.control.Manoeuvres;
import java.util.Optional;

/** The heading controller and the velocity controller, which share their rules. */
final class Fuzzy implements Controller {
  private static final double LOOK_AHEAD_TIME = 0.4;

  /** What full steering means to a vehicle with two driven sides, at most, in rad/s. */
  private static final double FULL_TURN = 1.5;

  /** Below so many m/s, the estimate does not say for sure which way the car rolls. */
  private static final double CREEP = 0.3;

  /** Errors that are older than so many s say nothing of the present change. */
  private static final double STALE = 0.5;

  private record Errors(double time, Rotation heading, double speed) {}

  private final Vehicle vehicle;
  private final RuleSource source = new RuleSource();
  private Optional<Throttle> throttle = Optional.empty();
  private Optional<Errors> last = Optional.empty();

  Fuzzy(Vehicle vehicle) {
    this.vehicle = vehicle;
    startAfresh();
  }

  @Override
  public void resume(Handover handover) {
    startAfresh();
  }

  @Override
  public Command step(Cycle cycle, Estimate estimate, Reference reference) {
    Config config = cycle.parameters(Config.class);
    Rules rules = source.rules(cycle, config);
    cycle.signal("rules", rules.fingerprint());
    if (reference instanceof Reference.Velocity) {
      return Manoeuvres.follow(reference, estimate, vehicle);
    }
    Reference.Heading aim =
        reference instanceof Reference.Path path
            ? towards(path, estimate, config)
            : (Reference.Heading) reference;
    return follow(aim, estimate, cycle.time(), rules, config);
  }

  Command follow(
      Reference.Heading aim, Estimate estimate, double time, Rules rules, Config config) {
    double speed = estimate.velocity().speed();
    Errors now =
        new Errors(time, aim.heading().minus(estimate.pose().heading()), aim.speed() - speed);
    Errors before = last.filter(it -> time - it.time() < STALE).orElse(now);
    last = Optional.of(now);
    double seconds = Math.max(time - before.time(), 1e-3);
    // The table's output opposes the error: it is positive to the right, and backwards.
    double left =
        -rules.infer(
            now.heading().degrees() / config.headingWidthDeg(),
            now.heading().minus(before.heading()).degrees() / seconds / config.headingChangeDeg(),
            config.smallOutput());
    if (!(vehicle.kinematics() instanceof Kinematics.Ackermann car)) {
      return new Command.Velocity(
          aim.speed(), left * Math.min(FULL_TURN, vehicle.limits().turnRate()));
    }
    boolean backwards = (Math.abs(speed) > CREEP ? speed : aim.speed()) < 0;
    Command.Steering steering =
        new Command.Steering(aim.speed(), (backwards ? -left : left) * car.maxSteering());
    if (throttle.isEmpty()) {
      return steering;
    }
    double push =
        -rules.infer(
            now.speed() / config.speedWidth(),
            (now.speed() - before.speed()) / seconds / config.speedChange(),
            config.smallOutput());
    return throttle.get().press(push, steering, speed, seconds, config);
  }

  private static Reference.Heading towards(Reference.Path path, Estimate estimate, Config config) {
    double speed = path.speedAt(0);
    Point aim = path.line().pointAt(config.lookAhead() + LOOK_AHEAD_TIME * speed);
    return new Reference.Heading(aim.minus(estimate.pose().position()).direction(), speed);
  }

  private void startAfresh() {
    last = Optional.empty();
    if (vehicle.kinematics() instanceof Kinematics.Ackermann car) {
      throttle = car.drivetrain().map(Throttle::new);
    }
  }
}
