package dev.underway.testkit;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Guidance;
import dev.underway.api.guidance.Progress;
import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Described;
import dev.underway.api.plugin.Health;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.vehicle.Command;
import dev.underway.testkit.Fakes.FakeBehavior;
import dev.underway.testkit.Fakes.FakeController;
import dev.underway.testkit.Fakes.FakeDriver;
import dev.underway.testkit.Fakes.FakeEstimator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Each clause of the contract catches a plugin that breaks it. */
class ContractTest {
  private static final Trial BRIEF = Trial.drive("field").duration(14);

  @Test
  void aSoundControllerPasses() {
    var sound = new FakeController(context -> (cycle, at, to) -> Fakes.steer(at, to, 1));

    assertThatCode(() -> Contract.check(sound, BRIEF)).doesNotThrowAnyException();
  }

  @Test
  void stateSharedBetweenInstances() {
    AtomicInteger steps = new AtomicInteger();

    assertBreaks(
        new FakeController(
            context -> (cycle, at, to) -> Fakes.steer(at, to, 1 + 1e-9 * steps.incrementAndGet())),
        "not repeatable");
  }

  @Test
  void anInfiniteOutput() {
    assertBreaks(
        new FakeController(context -> (cycle, at, to) -> Fakes.steer(at, to, 1 / 0.0)), "NaN");
  }

  @Test
  void aLeakedThread() {
    List<ExecutorService> pools = new ArrayList<>();
    var leaking =
        new FakeController(
            context -> {
              pools.add(Executors.newSingleThreadExecutor(job -> new Thread(job, "forgotten")));
              pools.get(pools.size() - 1).execute(() -> {});
              return (cycle, at, to) -> Fakes.steer(at, to, 1);
            });
    try {
      assertBreaks(leaking, "[forgotten]");
    } finally {
      pools.forEach(ExecutorService::shutdown);
    }
  }

  @Test
  void aControllerThatStandsAfterTakingOver() {
    assertBreaks(new FakeController(context -> (cycle, at, to) -> Command.STOP), "m further");
  }

  @Test
  void anEstimatorThatIgnoresTheHandover() {
    assertBreaks(
        new FakeEstimator(
            context ->
                cycle ->
                    Optional.of(Estimate.of(cycle.time(), Pose.ORIGIN, Twist.ZERO, 0.01, 0.01))),
        "from the estimate that it replaces");
  }

  @Test
  void aBehaviorThatStartsTheRouteAgain() {
    assertBreaks(
        new FakeBehavior(context -> (cycle, at) -> new Guidance(Reference.HALT, Progress.START)),
        "back along the route");
  }

  @Test
  void aDriverThatNeverSaysHowItIs() {
    assertBreaks(new FakeDriver(context -> Fakes.publishing(context, Kinds.VOLTAGE)), "health");
  }

  @Test
  void aDriverThatPublishesAnUndeclaredKind() {
    assertBreaks(
        new FakeDriver(
            context -> {
              context.report(Health.ONLINE);
              return Fakes.publishing(context, Kinds.CHARGE);
            }),
        "publishes 'charge'");
  }

  private static void assertBreaks(Described plugin, String reason) {
    assertThatThrownBy(() -> Contract.check(plugin, BRIEF))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining(reason);
  }
}
