package dev.underway.kernel.cycle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Slot;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Estimator;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.MeasurementModel;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Command;
import dev.underway.kernel.Pace;
import dev.underway.kernel.Setting;
import dev.underway.kernel.catalog.ContainedModel;
import dev.underway.kernel.catalog.Kind;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class PlaybackTest {
  private final CompletableFuture<Void> release = new CompletableFuture<>();

  @AfterEach
  void releaseTheHungPlugin() {
    release.complete(null);
  }

  @Test
  void aRealTimeRunWithSwapsAChangeAndAHangIsRepeatedToTheBit() {
    List<CycleRecord> recorded = record();
    try (Bench replay = playbackOf(recorded)) {
      replay.start().run.until(record -> !replay.records.add(record));
      assertThat(replay.records)
          .usingRecursiveFieldByFieldElementComparatorOnFields(
              "time", "estimate", "guidance", "command", "active")
          .isEqualTo(recorded);
    }
  }

  @Test
  void aChoiceOfTheReplaysOwnTakesItsSlotOver() {
    try (Bench replay = playbackOf(record())) {
      replay.choose(Slot.ESTIMATOR, "spare-locate");
      replay.start().run.until(record -> !replay.records.add(record));
      assertThat(replay.records)
          .extracting(it -> it.active().get(Slot.ESTIMATOR).name())
          .containsOnly("spare-locate");
      assertThat(replay.active(Slot.CONTROLLER)).isEqualTo("steer");
    }
  }

  @Test
  void eachCycleGetsTheVersionOfAModelThatItHad() {
    List<CycleRecord> recorded;
    try (Bench live = withSniffer()) {
      ContainedModel second = smell(2);
      live.catalog.add(smell(1));
      live.start().cycles(2).catalog.add(second);
      live.cycles(2).catalog.remove(second);
      recorded = live.cycles(2).records;
    }
    try (Bench replay = withSniffer()) {
      replay.catalog.add(smell(1));
      replay.catalog.add(smell(2));
      replay.plugins.clear();
      replay.pace = new Pace.Recorded(Bench.PERIOD, recorded.iterator());
      replay.start().run.until(record -> !replay.records.add(record));
      assertThat(replay.records)
          .extracting(it -> it.estimate().orElseThrow().pose().y())
          .containsExactly(1.0, 1.0, 2.0, 2.0, 1.0, 1.0);
    }
  }

  private static Bench withSniffer() {
    Bench bench = new Bench();
    Measurement whiff = Measurement.from(Bench.SENSOR, "smell", 0, Numbers.of(0), Numbers.NONE);
    bench.estimator(
        "sniffer",
        () ->
            cycle ->
                Bench.at(
                    cycle,
                    cycle.model("smell").orElseThrow().predict(whiff, null).orElseThrow().get(0)));
    bench.choose(Slot.ESTIMATOR, "sniffer");
    return bench;
  }

  private static ContainedModel smell(int version) {
    MeasurementModel model =
        new MeasurementModel() {
          @Override
          public String kind() {
            return "smell";
          }

          @Override
          public Optional<Numbers> predict(Measurement measurement, State state) {
            return Optional.of(Numbers.of(version));
          }
        };
    return new ContainedModel(model, "nose@" + version);
  }

  private List<CycleRecord> record() {
    try (Bench live = withStatefulPlugins()) {
      live.pace = new Pace.RealTime(0.01);
      live.parameters.put("kernel.warm_up", Setting.of("0.05"));
      live.start();
      var swap = live.vehicle.use(Map.of(Slot.ESTIMATOR, "wanderer", Slot.CONTROLLER, "tiring"));
      live.run.until(record -> live.records.add(record) && swap.isDone());
      var unused = live.vehicle.set(Map.of("kernel.command_blend", "9"));
      live.cycles(60);
      assertThat(live.news()).anyMatch(it -> it.startsWith("tiring@1.0.0 hung"));
      return live.records;
    }
  }

  private Bench playbackOf(List<CycleRecord> recorded) {
    Bench replay = withStatefulPlugins();
    replay.plugins.clear();
    replay.pace = new Pace.Recorded(0.01, recorded.iterator());
    return replay;
  }

  private Bench withStatefulPlugins() {
    Bench bench = new Bench();
    bench.install(
        Kind.ESTIMATOR,
        Description.of("wanderer", ""),
        "1",
        context -> (Estimator) cycle -> Bench.at(cycle, context.random().nextDouble()));
    bench.controller(
        "tiring",
        () -> {
          AtomicInteger steps = new AtomicInteger();
          return (cycle, estimate, reference) -> {
            if (steps.incrementAndGet() == 50) {
              release.join();
            }
            return new Command.Velocity(1, steps.get() * 0.01 + estimate.pose().y());
          };
        });
    return bench;
  }
}
