package dev.underway.probation.trial;

import static dev.underway.probation.trial.Spoilt.AT_ONCE;
import static dev.underway.probation.trial.Spoilt.IN_CONTROL;
import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Guidance;
import dev.underway.api.guidance.Progress;
import dev.underway.api.guidance.Reference;
import dev.underway.api.operations.Parameter;
import dev.underway.api.operations.PluginId;
import dev.underway.api.operations.Slot;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Controller;
import dev.underway.api.plugin.Described;
import dev.underway.api.plugin.Description;
import dev.underway.api.sensing.Estimate;
import dev.underway.probation.trial.Spoilt.Flaw;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each bad change is taken out for the right reason, and the vehicle hardly notices. */
class BadChangesTest {
  private static final String IN_SHADOW = "nothing was changed";
  private static final String ROLLED_BACK = "rolled back";

  /** When trials start, in s. Late flaws then show on a straight, and in two kinds of corner. */
  private static final double[] MOMENTS = {4, 11.5, 25.5};

  private static final Map<Integer, Polyline> UNDISTURBED = new HashMap<>();

  /**
   * A bad change.
   *
   * @param reason a pattern that the refusal contains
   * @param fate {@link #IN_SHADOW}, {@link #ROLLED_BACK}, or empty if either will do
   */
  record Case(
      String name,
      Function<Field, CompletableFuture<Void>> start,
      String reason,
      String fate,
      Map<String, String> settings) {
    Case with(String key, String value) {
      return new Case(name, start, reason, fate, Map.of(key, value));
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Case> controllers() {
    Flaw<Twist> mirror = (it, age) -> new Twist(it.speed(), -it.turnRate());
    Flaw<Twist> stand = (it, age) -> Twist.ZERO;
    Flaw<Twist> weave = (it, age) -> turning(it, 0.8 * StrictMath.sin(2 * Math.PI * age));
    Flaw<Twist> hang = (it, age) -> Spoilt.stall(it, 60);
    String strays = "strays from its path|steers the wrong way";
    return Stream.of(
        plugin("throws on activation", new Stillborn(), "broken", IN_SHADOW),
        controller("throws later", IN_CONTROL, Spoilt::fail, "broken"),
        controller("hangs", AT_ONCE, hang, "hung").with("kernel.hang_limit", "0.5"),
        controller("hangs later", IN_CONTROL, hang, "hung").with("kernel.hang_limit", "0.5"),
        controller("is slow", IN_CONTROL, (it, age) -> Spoilt.stall(it, 0.035), "is too slow")
            .with("kernel.time_plugins", "true"),
        controller("gives NaN", IN_CONTROL, (it, age) -> turning(it, Double.NaN), "NaN"),
        controller("steers the wrong way", AT_ONCE, mirror, "steers the wrong way"),
        controller("steers the wrong way later", IN_CONTROL, mirror, strays),
        controller("circles", AT_ONCE, (it, age) -> turning(it, 3), "pulls to the left"),
        controller("circles later", IN_CONTROL, (it, age) -> turning(it, 3), strays),
        controller("stops steering", IN_CONTROL, (it, age) -> new Twist(it.speed(), 0.2), strays),
        controller("drifts", IN_CONTROL, (it, age) -> turning(it, -0.5 * age), strays),
        controller("weaves", AT_ONCE, weave, "weaves"),
        controller("weaves later", IN_CONTROL, weave, "weaves"),
        controller("stands still", AT_ONCE, stand, "makes no headway"),
        controller("stands still later", IN_CONTROL, stand, "makes no headway"),
        controller(
            "races", IN_CONTROL, (it, age) -> new Twist(2.5, it.turnRate()), "too fast|" + strays));
  }

  static Stream<Case> estimators() {
    Supplier<Flaw<Estimate>> frozen =
        () -> {
          AtomicReference<Pose> first = new AtomicReference<>();
          return (it, age) -> it.withPose(first.updateAndGet(old -> old == null ? it.pose() : old));
        };
    Flaw<Estimate> offset = (it, age) -> moved(it, 0.7, 0);
    String disagrees = "disagrees with the sensors";
    return Stream.of(
        estimator("throws later", IN_CONTROL, () -> Spoilt::fail, "broken"),
        estimator("gives NaN", AT_ONCE, () -> (it, age) -> moved(it, Double.NaN, 0), "NaN"),
        estimator("is frozen", AT_ONCE, frozen, disagrees),
        estimator("freezes later", IN_CONTROL, frozen, disagrees),
        estimator("is offset", AT_ONCE, () -> offset, disagrees),
        estimator("is offset later", IN_CONTROL, () -> offset, disagrees),
        estimator("drifts", IN_CONTROL, () -> (it, age) -> moved(it, 0.05 * age, 0), disagrees),
        estimator("is turned later", IN_CONTROL, () -> (it, age) -> moved(it, 0, 0.6), disagrees));
  }

  static Stream<Case> others() {
    Flaw<Guidance> halt = (it, age) -> new Guidance(Reference.HALT, it.progress());
    Flaw<Guidance> quit =
        (it, age) -> new Guidance(Reference.HALT, new Progress(Progress.Stage.FINISHED, 0, 0));
    return Stream.of(
        plugin("behavior halts", Spoilt.behavior(AT_ONCE, halt), "no headway", IN_SHADOW),
        plugin(
            "behavior halts later", Spoilt.behavior(IN_CONTROL, halt), "no headway", ROLLED_BACK),
        plugin("behavior quits", Spoilt.behavior(AT_ONCE, quit), "route finished", IN_SHADOW),
        parameter("helmsman.turn_gain", "60", "weaves"),
        parameter("helmsman.speed_gain", "0.01", "makes no headway"),
        parameter("guard.max_uncertainty", "0.001", "the guard holds the vehicle back"));
  }

  @ParameterizedTest
  @MethodSource({"controllers", "estimators", "others"})
  void isTakenOut(Case bad) {
    SoftAssertions softly = new SoftAssertions();
    double worst = 0;
    for (int seed = 1; seed <= Field.seeds(1); seed++) {
      for (double moment : MOMENTS) {
        worst = Math.max(worst, drive(bad, seed, moment + 0.15 * (seed - 1), softly));
      }
    }
    System.out.printf(Locale.ROOT, "%s: strayed at most %.2f m%n", bad, worst);
    softly.assertAll();
  }

  @Test
  void aBehaviorThatLeavesTheRouteIsRolledBack() {
    try (Field field = new Field(1)) {
      field.runTo(3);
      Flaw<Guidance> veer =
          (it, age) -> {
            Reference.Path path = (Reference.Path) it.reference();
            Point shift = new Point(0, 0.15 * age);
            List<Point> points = path.line().points().stream().map(shift::plus).toList();
            return new Guidance(
                new Reference.Path(new Polyline(points), path.speeds()), it.progress());
          };
      assertThat(field.outcomeOf(field.deploy(Spoilt.behavior(IN_CONTROL, veer))))
          .contains("leaves the route", "route@1.0.0 is in control");
      assertThat(field.finish()).isTrue();
      assertThat(strayOf(field, 1)).isLessThan(0.5);
    }
  }

  @Test
  void deadReckoningIsNoReplacementForAFilter() {
    try (Field field = new Field(1)) {
      field.runTo(10);
      assertThat(field.outcomeOf(field.tryPlugin(Slot.ESTIMATOR, "dead-reckoning")))
          .contains("disagrees with the sensors");
    }
  }

  /** Gives how far the vehicle strayed. */
  private static double drive(Case bad, int seed, double moment, SoftAssertions softly) {
    try (Field field = new Field(seed, bad.settings())) {
      field.runTo(moment);
      Map<Slot, PluginId> plugins = field.vehicle.status().last().orElseThrow().active();
      List<Parameter> parameters = field.vehicle.parameters();
      String outcome = field.outcomeOf(bad.start().apply(field));
      String run = "%s, seed %d at %.2f s: %s".formatted(bad, seed, moment, outcome);
      softly.assertThat(outcome).as(run).containsPattern(bad.reason()).contains(bad.fate());
      softly.assertThat(field.vehicle.parameters()).as(run).containsAll(parameters);
      softly.assertThat(field.finish()).as(run).isTrue();
      for (Slot slot : Slot.values()) {
        softly.assertThat(field.active(slot)).as(run).isEqualTo("" + plugins.get(slot));
        softly.assertThat(field.seat(slot).shadows()).as(run).isEmpty();
      }
      double stray = strayOf(field, seed);
      softly.assertThat(stray).as(run).isLessThan(0.5);
      return stray;
    }
  }

  private static double strayOf(Field field, int seed) {
    Polyline path = UNDISTURBED.computeIfAbsent(seed, BadChangesTest::undisturbed);
    double along = 0;
    double worst = 0;
    for (Point point : field.trail) {
      Polyline.Projection beside = path.project(point, along - 2, along + 2);
      along = beside.along();
      worst = Math.max(worst, Math.abs(beside.offset()));
    }
    return worst;
  }

  private static Polyline undisturbed(int seed) {
    try (Field field = new Field(seed)) {
      assertThat(field.finish()).isTrue();
      return new Polyline(field.trail);
    }
  }

  private static Case controller(String name, double onset, Flaw<Twist> flaw, String reason) {
    return plugin("controller " + name, Spoilt.controller(onset, flaw), reason, fateAt(onset));
  }

  private static Case estimator(
      String name, double onset, Supplier<Flaw<Estimate>> flaw, String reason) {
    return plugin("estimator " + name, Spoilt.estimator(onset, flaw), reason, fateAt(onset));
  }

  private static Case plugin(String name, Described plugin, String reason, String fate) {
    return new Case(name, field -> field.deploy(plugin), reason, fate, Map.of());
  }

  private static Case parameter(String key, String value, String reason) {
    return new Case(
        key + "=" + value,
        field -> field.tryParameters(Map.of(key, value)),
        reason,
        ROLLED_BACK,
        Map.of());
  }

  private static String fateAt(double onset) {
    return onset == AT_ONCE ? IN_SHADOW : ROLLED_BACK;
  }

  private static Twist turning(Twist motion, double more) {
    return new Twist(motion.speed(), motion.turnRate() + more);
  }

  private static Estimate moved(Estimate estimate, double shift, double turn) {
    Pose pose = estimate.pose();
    return estimate.withPose(
        Pose.of(pose.x() + shift, pose.y() + shift, pose.heading().radians() + turn));
  }

  private static final class Stillborn implements Controller.Plugin {
    @Override
    public Description describe() {
      return Description.of("bad", "Cannot be made.");
    }

    @Override
    public Controller create(Context context) {
      throw new IllegalStateException("broken");
    }
  }
}
