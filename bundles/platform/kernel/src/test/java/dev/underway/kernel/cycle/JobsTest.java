package dev.underway.kernel.cycle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.operations.Slot;
import dev.underway.api.plugin.Job;
import dev.underway.api.vehicle.Command;
import dev.underway.kernel.Pace;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class JobsTest {
  private final CompletableFuture<Void> release = new CompletableFuture<>();

  @AfterEach
  void releaseTheJob() {
    release.complete(null);
  }

  @Test
  void inLockstepAResultComesBackWhenItWasDeclaredTo() {
    try (Bench bench = planning(() -> 2.0).start().cycles(6)) {
      assertThat(speeds(bench)).containsExactly(0.0, 0.0, 0.0, 2.0, 2.0, 2.0);
    }
  }

  @Test
  void inRealTimeTheCycleGoesOnWithoutItAndAReplayRepeatsWhenItCame() {
    try (Bench live = planning(this::heldUp);
        Bench replay = planning(() -> 2.0)) {
      live.pace = new Pace.RealTime(0.01);
      live.start().cycles(20);
      assertThat(speeds(live)).containsOnly(0.0);
      release.complete(null);
      live.run.until(record -> live.records.add(record) && speeds(live).contains(2.0));

      replay.plugins.clear();
      replay.pace = new Pace.Recorded(0.01, live.records.iterator());
      replay.start().run.until(record -> !replay.records.add(record));
      assertThat(speeds(replay)).isEqualTo(speeds(live));
    }
  }

  @Test
  void aJobThatThrowsCostsItsPluginTheSlot() {
    Supplier<Double> broken =
        () -> {
          throw new IllegalStateException("no map");
        };
    try (Bench bench = planning(broken).start().cycles(4)) {
      assertThat(bench.active(Slot.CONTROLLER)).isEqualTo("steer");
      assertThat(bench.statusOf("planner").reason()).contains("had a job that threw", "no map");
    }
  }

  @Test
  void soDoesOneThatHangs() {
    try (Bench bench = planning(this::heldUp)) {
      bench.pace = new Pace.RealTime(0.01);
      bench.start();
      var unused = bench.vehicle.set(Map.of("kernel.hang_limit", "0.5"));
      bench.run.until(record -> record.active().get(Slot.CONTROLLER).name().equals("steer"));
      assertThat(bench.statusOf("planner").reason()).isEqualTo("had a job that hung");
    }
  }

  @Test
  void soDoesAFloodOfThem() {
    try (Bench bench = new Bench()) {
      bench.controller(
          "eager",
          () ->
              (cycle, estimate, reference) ->
                  new Command.Velocity(cycle.handIn(100, () -> 1).result().orElse(0), 0));
      bench.choose(Slot.CONTROLLER, "eager", "steer");
      assertThat(bench.start().cycles(17).statusOf("eager").reason())
          .isEqualTo("handed in over 16 jobs at once");
    }
  }

  private double heldUp() {
    release.join();
    return 2;
  }

  private static List<Double> speeds(Bench bench) {
    return bench.records.stream().map(it -> ((Command.Velocity) it.requested()).speed()).toList();
  }

  /** With a controller that stands until its job has told it a speed. */
  private static Bench planning(Supplier<Double> work) {
    Bench bench = new Bench();
    bench.controller(
        "planner",
        () -> {
          List<Job<Double>> jobs = new ArrayList<>();
          return (cycle, estimate, reference) -> {
            if (jobs.isEmpty()) {
              jobs.add(cycle.handIn(3, work));
            }
            return new Command.Velocity(jobs.get(0).result().orElse(0.0), 0);
          };
        });
    bench.choose(Slot.CONTROLLER, "planner", "steer");
    return bench;
  }
}
