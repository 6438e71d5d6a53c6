package dev.underway.probation.checks;

import dev.underway.api.geometry.Pose;
import dev.underway.api.guidance.Guidance;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Limits;
import java.util.List;
import java.util.Optional;

/** Finds a vehicle that stands, dawdles or races, by the distance that it covers. */
final class Headway implements Check {
  /** The time over which distance is added up, in s. */
  private static final double SPAN = 2;

  /** The share of the right distance by which it may fall short or go over. */
  private static final double SHARE = 0.5;

  private final Yardstick yardstick;
  private final Window oldSpeeds = Window.endless();
  private final Window shadowSpeeds = Window.endless();
  private final Window covered = new Window(SPAN, 1);
  private final Window due = new Window(SPAN, 1);
  private final Window allowed = new Window(SPAN, 1);
  private Optional<Pose> last = Optional.empty();
  private double coveredBefore;
  private double dueBefore;
  private double reachable;

  Headway(Yardstick yardstick) {
    this.yardstick = yardstick;
  }

  @Override
  public void watch(Moment moment) {
    double step = step(moment);
    double asked = Math.abs(Moment.speedOf(moment.reference()));
    double distance = reach(moment, asked);
    if (!moment.driving()) {
      return;
    }
    coveredBefore += step;
    dueBefore += distance;
    double requested = yardstick.motion(moment.record().requested()).speed();
    moment
        .shadowAs(Command.class)
        .ifPresent(it -> compare(moment, requested, yardstick.motion(it).speed()));
    moment
        .shadowAs(Guidance.class)
        .ifPresent(it -> compare(moment, asked, Math.abs(Moment.speedOf(it.reference()))));
  }

  /** Only a standstill or a reversal is sure to be wrong: the old plugin's speed may be, too. */
  @Override
  public Optional<String> objection() {
    double old = oldSpeeds.mean();
    double speed = shadowSpeeds.mean();
    if (Math.abs(old) * SPAN < yardstick.leeway() || speed / old >= SHARE * SHARE) {
      return Optional.empty();
    }
    return Yardstick.finding(
        "makes no headway: it asks for %.2f m/s where the plugin in control asks for %.2f",
        speed, old);
  }

  @Override
  public Optional<String> judge(Moment moment) {
    double step = step(moment);
    double asked = Math.abs(Moment.speedOf(moment.reference()));
    // A behavior cannot be measured by its own word, so the old one says what is due.
    double wanted =
        moment
            .shadowAs(Guidance.class)
            .map(it -> Math.abs(Moment.speedOf(it.reference())))
            .orElse(asked);
    double distance = reach(moment, wanted);
    if (!moment.driving()) {
      List.of(covered, due, allowed).forEach(Window::clear);
      return Optional.empty();
    }
    covered.add(moment.time(), step);
    due.add(moment.time(), distance);
    allowed.add(moment.time(), Math.max(asked, wanted) * moment.elapsed());
    return covered.isFull() ? finding() : Optional.empty();
  }

  private Optional<String> finding() {
    double old = dueBefore > yardstick.leeway() ? coveredBefore / dueBefore : 1;
    double least = (1 - SHARE) * Math.min(old, 1) * due.sum() - yardstick.leeway();
    double most = (1 + SHARE) * Math.max(old, 1) * allowed.sum() + yardstick.leeway();
    if (covered.sum() < least) {
      return Yardstick.finding(
          "makes no headway: %.2f m in %.0f s, where %.2f m were due (limit %.2f)",
          covered.sum(), SPAN, due.sum(), least);
    } else if (covered.sum() > most) {
      return Yardstick.finding(
          "drives too fast: %.2f m in %.0f s, where %.2f m were due (limit %.2f)",
          covered.sum(), SPAN, allowed.sum(), most);
    }
    return Optional.empty();
  }

  private void compare(Moment moment, double old, double shadow) {
    oldSpeeds.add(moment.time(), old);
    shadowSpeeds.add(moment.time(), shadow);
  }

  /** The distance gained in this cycle in the direction that is asked for, in m. */
  private double step(Moment moment) {
    Optional<Pose> from = last;
    last = moment.record().estimate().map(Estimate::pose);
    double forwards = from.flatMap(a -> last.map(b -> a.toBody(b.position()).x())).orElse(0.0);
    return Moment.speedOf(moment.reference()) < 0 ? -forwards : forwards;
  }

  /** The distance due in this cycle, in m, from a vehicle that has to gather speed first. */
  private double reach(Moment moment, double wanted) {
    Limits limits = yardstick.vehicle().limits();
    double gained = reachable + limits.acceleration() * Math.max(moment.elapsed(), 1e-9);
    reachable = moment.driving() ? Math.min(Math.min(wanted, limits.speed()), gained) : 0;
    return reachable * moment.elapsed();
  }
}
