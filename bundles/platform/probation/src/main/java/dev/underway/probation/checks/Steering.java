package dev.underway.probation.checks;

import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Reference;
import dev.underway.api.operations.CycleRecord.ShadowOutput;
import dev.underway.api.vehicle.Command;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds a controller that steers unlike any sound one. Controllers differ in how hard and how early
 * they turn, but all answer an error to the left by turning right.
 */
final class Steering implements Check {
  /** Turn rates that correlate below this are mirror images. */
  private static final double OPPOSED = -0.9;

  /** Turn rates whose rms is below this, in rad/s, tell nothing. */
  private static final double FAINT = 0.005;

  /** The margin for a turn rate, in rad/s. */
  private static final double MARGIN = 0.5;

  /** A controller may turn early for a bend that is up to so many times the foresight ahead. */
  private static final int LOOKS = 4;

  private final Yardstick yardstick;
  private final Map<Double, Double> oldByTime = new HashMap<>();
  private final Window oldSquares = Window.endless();
  private final Window newSquares = Window.endless();
  private final Window products = Window.endless();
  private final Window differences = Window.endless();

  Steering(Yardstick yardstick) {
    this.yardstick = yardstick;
  }

  @Override
  public void watch(Moment moment) {
    if (moment.driving()) {
      oldByTime.put(moment.time(), yardstick.motion(moment.record().requested()).turnRate());
    }
    moment.shadow().ifPresent(this::pair);
  }

  @Override
  public Optional<String> objection() {
    double old = Math.sqrt(oldSquares.mean());
    double shadow = Math.sqrt(newSquares.mean());
    if (Math.min(old, shadow) > FAINT && products.mean() / (old * shadow) < OPPOSED) {
      return Yardstick.finding(
          "steers the wrong way: its turn rate correlates at %.2f with that of the plugin in"
              + " control (limit %.2f)",
          products.mean() / (old * shadow), OPPOSED);
    }
    double pull = differences.median();
    if (Math.abs(pull) > MARGIN + old) {
      return Yardstick.finding(
          "pulls to the %s: it turns %.2f rad/s more than the plugin in control (limit %.2f)",
          pull > 0 ? "left" : "right", Math.abs(pull), MARGIN + old);
    }
    return Optional.empty();
  }

  /** A turn takes time to reverse, so one command that leads away from the path is enough. */
  @Override
  public Optional<String> judge(Moment moment) {
    Twist asked = yardstick.motion(moment.record().requested());
    if (!moment.driving()
        || !(moment.reference() instanceof Reference.Path path)
        || asked.speed() <= 0
        || Math.abs(asked.turnRate()) <= MARGIN) {
      return Optional.empty();
    }
    // Bends and errors count as positive on the side that the controller turns to.
    double side = Math.signum(asked.turnRate());
    double reach = asked.speed() * Yardstick.FORESIGHT;
    IntToDoubleFunction bend =
        i -> side * asked.speed() * path.curvature(i * reach, (i + 1) * reach);
    double error = side * Tracking.errorOf(path.line(), moment.estimate(), yardstick);
    boolean leavesBend = bend.applyAsDouble(0) < -MARGIN && error > -yardstick.leeway() / 4;
    if ((!leavesBend && error <= yardstick.leeway() / 2)
        || IntStream.range(0, LOOKS).mapToDouble(bend).anyMatch(it -> it > MARGIN / 2)) {
      return Optional.empty();
    }
    return Yardstick.finding(
        "steers the wrong way: it turns away from its path at %.2f rad/s (limit %.2f)",
        Math.abs(asked.turnRate()), MARGIN);
  }

  /** In real time, a shadow's answer comes a cycle after that of the plugin in control. */
  private void pair(ShadowOutput answer) {
    Double old = oldByTime.remove(answer.time());
    if (old != null && answer.output() instanceof Command command) {
      double shadow = yardstick.motion(command).turnRate();
      oldSquares.add(answer.time(), old * old);
      newSquares.add(answer.time(), shadow * shadow);
      products.add(answer.time(), old * shadow);
      differences.add(answer.time(), shadow - old);
    }
  }
}
