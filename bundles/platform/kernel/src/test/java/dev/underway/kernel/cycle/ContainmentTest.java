package dev.underway.kernel.cycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Guidance;
import dev.underway.api.guidance.Progress;
import dev.underway.api.guidance.Reference;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Slot;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Estimator;
import dev.underway.api.plugin.Handover;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.vehicle.Command;
import dev.underway.kernel.Pace;
import dev.underway.kernel.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ContainmentTest {
  private static final Command ONWARD = new Command.Velocity(1, 0);

  private final Bench bench = new Bench();
  private final CompletableFuture<Void> release = new CompletableFuture<>();

  @BeforeEach
  void shortenTheWaitForHangs() {
    bench.parameters.put("kernel.hang_limit", Setting.of("0.5"));
  }

  @AfterEach
  void close() {
    release.complete(null);
    bench.close();
  }

  static Stream<Arguments> badCommands() {
    return Stream.of(
        arguments("threw java.lang.IllegalStateException", thrower(new IllegalStateException())),
        arguments("threw java.lang.OutOfMemoryError", thrower(new OutOfMemoryError())),
        arguments("threw java.lang.StackOverflowError", thrower(new StackOverflowError())),
        arguments("returned null", (Supplier<Command>) () -> null),
        arguments("returned NaN", (Supplier<Command>) () -> new Command.Velocity(1, Double.NaN)),
        arguments("returned a wild value", (Supplier<Command>) () -> new Command.Velocity(1e3, 0)),
        arguments("cannot take", (Supplier<Command>) () -> new Command.Steering(1, 0)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("badCommands")
  void theFallbackAnswersInTheSameCycle(String reason, Supplier<Command> fault) {
    failingController(fault).start().cycles(11);
    assertThat(bench.records).extracting(CycleRecord::command).containsOnly(ONWARD);
    assertThat(bench.active(Slot.CONTROLLER)).isEqualTo("steer");
    assertThat(bench.statusOf("bad").reason()).contains(reason);
  }

  @Test
  void aHungPluginIsLeftBehindAndWhatItReturnsLaterIsIgnored() {
    CompletableFuture<Thread> hung = new CompletableFuture<>();
    failingController(
            () -> {
              hung.complete(Thread.currentThread());
              release.join();
              return new Command.Velocity(-1, 0);
            })
        .start()
        .cycles(11);
    release.complete(null);
    assertThat(Threads.await(hung.join(), 60)).isTrue();
    bench.cycles(5);
    assertThat(bench.records).extracting(CycleRecord::number).doesNotHaveDuplicates().hasSize(16);
    assertThat(bench.records).extracting(CycleRecord::command).containsOnly(ONWARD);
    assertThat(bench.statusOf("bad").reason()).startsWith("hung");
  }

  @Test
  void withNoFallbackLeftTheVehicleIsToldToStop() {
    failingController(() -> null);
    bench.controller("worse", () -> (cycle, estimate, reference) -> null);
    bench.choose(Slot.CONTROLLER, "bad", "worse");
    bench.start().cycles(11);
    assertThat(bench.last().command()).isEqualTo(Command.STOP);
    assertThat(bench.active(Slot.CONTROLLER)).isEqualTo("none");
  }

  @Test
  void anEstimatorsFallbackResumesFromItsLastGoodEstimate() {
    List<Handover> handovers = new ArrayList<>();
    bench.estimator("leaper", () -> cycle -> Bench.at(cycle, cycle.time() < 0.5 ? 2 : 500));
    bench.estimator(
        "heir",
        () ->
            new Estimator() {
              @Override
              public void resume(Handover handover) {
                handovers.add(handover);
              }

              @Override
              public Optional<Estimate> step(Cycle cycle) {
                return Bench.at(cycle, 2);
              }
            });
    bench.choose(Slot.ESTIMATOR, "leaper", "heir");
    bench.start().cycles(11);
    assertThat(bench.statusOf("leaper").reason()).contains("a leap of 498.0 m");
    assertThat(handovers)
        .extracting(Handover::estimate)
        .containsExactly(bench.records.get(9).estimate());
    assertThat(bench.last().estimate().orElseThrow().pose().y()).isEqualTo(2);
  }

  @Test
  void theLastGoodEstimateIsHandedOverEvenAfterTheEstimatorLostItsWay() {
    List<Estimate> handed = new ArrayList<>();
    bench.estimator(
        "lost",
        () ->
            cycle ->
                cycle.time() < 0.5
                    ? Bench.at(cycle, 2)
                    : cycle.time() < 1 ? Optional.empty() : null);
    bench.estimator(
        "heir",
        () ->
            new Estimator() {
              @Override
              public void resume(Handover handover) {
                handover.estimate().ifPresent(handed::add);
              }

              @Override
              public Optional<Estimate> step(Cycle cycle) {
                return Optional.empty();
              }
            });
    bench.choose(Slot.ESTIMATOR, "lost", "heir");
    bench.start().cycles(21);
    assertThat(handed).extracting(Estimate::pose).containsExactly(Pose.of(0.45, 2, 0));
    assertThat(handed.get(0).positionSigma()).isCloseTo(0.06, within(1e-9));
  }

  @Test
  void aBadReferenceCostsTheBehaviorItsSlotAndNotTheController() {
    bench.behavior(
        Bench.follower("muddled"),
        (cycle, estimate) ->
            new Guidance(new Reference.Velocity(new Twist(Double.NaN, 0)), Progress.START));
    bench.choose(Slot.BEHAVIOR, "muddled", "go");
    bench.start().cycles(1);
    assertThat(bench.active(Slot.BEHAVIOR)).isEqualTo("go");
    assertThat(bench.active(Slot.CONTROLLER)).isEqualTo("steer");
  }

  @Test
  void aCandidateThatHangsInShadowOrWhileBeingMadeNeverGetsControl() {
    bench.controller("sleeper", () -> (cycle, estimate, reference) -> hang());
    bench.controller(
        "slow-start",
        () -> {
          Command late = hang();
          return (cycle, estimate, reference) -> late;
        });
    bench.start();
    var first = bench.vehicle.use(Map.of(Slot.CONTROLLER, "sleeper"));
    var second = bench.vehicle.use(Map.of(Slot.CONTROLLER, "slow-start"));
    bench.cycles(40);
    assertThat(Bench.refusal(first)).startsWith("sleeper hung");
    assertThat(Bench.refusal(second)).isEqualTo("slow-start hung while it was being made");
    assertThat(bench.records)
        .extracting(it -> it.active().get(Slot.CONTROLLER).name())
        .containsOnly("steer");
  }

  @Test
  void inRealTimeTheCycleNeverWaitsForAShadow() {
    bench.pace = new Pace.RealTime(0.01);
    bench.controller("sleeper", () -> (cycle, estimate, reference) -> hang());
    bench.start();
    var unused = bench.vehicle.shadow(Slot.CONTROLLER, "sleeper");
    bench.run.until(record -> bench.records.add(record) && !record.events().isEmpty());
    assertThat(bench.news()).singleElement().asString().contains("behind as a shadow");
    assertThat(bench.records).hasSizeGreaterThan(50);
    bench.catalog.plugins().forEach(bench.catalog::remove);
  }

  private Command hang() {
    release.join();
    throw new IllegalStateException("released");
  }

  /** Puts a controller in control that fails in its eleventh cycle. */
  private Bench failingController(Supplier<Command> fault) {
    bench.controller(
        "bad", () -> (cycle, estimate, reference) -> cycle.time() < 0.5 ? ONWARD : fault.get());
    bench.choose(Slot.CONTROLLER, "bad", "steer");
    return bench;
  }

  private static Supplier<Command> thrower(Throwable thrown) {
    return () -> {
      if (thrown instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) thrown;
    };
  }
}
