package dev.underway.kernel.cycle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.RefusedException;
import dev.underway.api.operations.PluginStatus;
import dev.underway.api.operations.Slot;
import dev.underway.api.plugin.Bulletin;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.Health;
import dev.underway.api.plugin.Protocol;
import dev.underway.api.plugin.ProtocolContext;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.MeasurementModel;
import dev.underway.api.sensing.Message;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Mount;
import dev.underway.kernel.catalog.ContainedModel;
import dev.underway.kernel.catalog.Installed;
import dev.underway.kernel.catalog.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class DevicesTest {
  public @interface Config {
    int port() default 0;
  }

  private final Bench bench = new Bench();
  private final List<String> lifecycle = new ArrayList<>();

  @AfterEach
  void close() {
    bench.close();
  }

  @Test
  void driversGetTheMessagesOfThePluginInControlAndNotAShadows() {
    List<String> relayed = new ArrayList<>();
    try (Bench radio = new Bench()) {
      radio.driver(
          Description.of("radio", ""),
          context ->
              new Driver() {
                @Override
                public void relay(Bulletin bulletin) {
                  bulletin.messages().forEach(it -> relayed.add(it.kind()));
                }
              });
      for (String name : List.of("loud", "muted")) {
        radio.controller(
            name,
            () ->
                (cycle, estimate, reference) -> {
                  cycle.send(Message.toAll(name));
                  return Command.STOP;
                });
      }
      radio.choose(Slot.CONTROLLER, "loud");
      var unused = radio.start().vehicle.shadow(Slot.CONTROLLER, "muted");

      assertThat(radio.cycles(2).last().shadows()).hasSize(1);
      assertThat(radio.last().messages()).containsExactly(Message.toAll("loud"));
      assertThat(relayed).containsExactly("loud", "loud");
    }
  }

  @Test
  void measurementsAreFrozenOldestFirstAndNeverAheadOfTheCycle() {
    bench.driver(
        Description.of("burst", ""),
        context -> {
          DoubleStream.of(-0.1, -0.3, 0.04)
              .mapToObj(DevicesTest::reading)
              .forEach(context::publish);
          return new Driver() {};
        });
    assertThat(bench.start().cycles(1).last().measurements())
        .extracting(Measurement::time)
        .containsExactly(-0.3, -0.1);
    assertThat(bench.cycles(1).last().measurements())
        .extracting(Measurement::time)
        .containsExactly(0.04);
  }

  @Test
  void theOldDriverIsClosedBeforeItsSuccessorIsMade() {
    Installed old = logged("old");
    bench.start().cycles(2);
    bench.catalog.remove(old);
    logged("new");
    var unused = bench.cycles(2).vehicle.set(Map.of("sensor.port", "7"));
    bench.cycles(1);
    assertThat(lifecycle)
        .containsExactly("old on 0", "old handed over", "new on 0", "new handed over", "new on 7");
  }

  @Test
  void aDeviceCannotTakeTheNameOfOtherParameters() {
    logged("it");
    Device impostor = new Device("kernel", "test", Mount.CENTRE, 0, 0, 0, Map.of());
    var attached = bench.start().vehicle.attach(impostor, "logged", Map.of());
    bench.cycles(1);
    assertThat(Bench.refusal(attached)).startsWith("a device cannot be called kernel");
  }

  @Test
  void aStoppedDriverGoesOfflineFirstSoThatTheVehicleBrakesThroughIt() {
    Installed only = logged("it");
    bench.start().cycles(2);
    bench.catalog.remove(only);
    assertThat(bench.cycles(10).news())
        .containsExactly("sensor is offline: its driver logged was stopped");
    assertThat(lifecycle).containsExactly("it on 0");
    bench.cycles(25);
    assertThat(lifecycle).containsExactly("it on 0", "it closed");
  }

  @Test
  void aDriverThatKeepsThrowingIsRetriedAndThenGivenUp() {
    bench.driver(
        Description.of("broken", ""),
        context -> {
          lifecycle.add("made");
          return new Driver() {
            @Override
            public void act(Command command) {
              throw new AssertionError("short circuit");
            }
          };
        });
    bench.start().cycles(200);
    assertThat(lifecycle).hasSize(3);
    assertThat(bench.vehicle.status().devices().get(0).health().reason()).contains("short circuit");
  }

  @Test
  void aProtocolRunsOnlyOnceAParameterOfItIsSet() {
    bench.install(
        Kind.PROTOCOL,
        Description.of("radio", "").configuredBy(Config.class),
        "1",
        context -> {
          lifecycle.add("on " + ((ProtocolContext) context).parameters(Config.class).port());
          return (Protocol) () -> lifecycle.add("closed");
        });
    assertThat(bench.start().cycles(2).statusOf("radio").state())
        .isEqualTo(PluginStatus.State.INSTALLED);
    var unused = bench.vehicle.set(Map.of("radio.port", "9"));
    assertThat(bench.cycles(2).statusOf("radio").state()).isEqualTo(PluginStatus.State.ACTIVE);
    bench.close();
    assertThat(lifecycle).containsExactly("on 9", "closed");
  }

  @Test
  void aBrokenModelIsReportedAndTheEstimatorKeepsItsSlot() {
    bench.catalog.add(
        new ContainedModel(
            new MeasurementModel() {
              @Override
              public String kind() {
                return "smell";
              }

              @Override
              public Optional<Numbers> predict(Measurement measurement, State state) {
                return Optional.of(Numbers.of(Double.NaN));
              }
            },
            "nose@1"));
    bench.estimator(
        "fuser",
        () ->
            cycle ->
                Bench.at(
                    cycle,
                    cycle
                        .model("smell")
                        .orElseThrow()
                        .predict(reading(0), null)
                        .map(it -> it.get(0))
                        .orElse(0.0)));
    bench.choose(Slot.ESTIMATOR, "fuser");
    assertThat(bench.start().cycles(3).active(Slot.ESTIMATOR)).isEqualTo("fuser");
    assertThat(bench.news())
        .containsExactly("the model of smell gave no prediction: it predicted [NaN] for [1.0]");
  }

  @Test
  void aDeviceIsAttachedOnTheMoveAndADriverThatCannotStartIsUndone() {
    logged("it");
    bench.install(
        Kind.DRIVER,
        Description.of("dud", ""),
        "1",
        context -> {
          throw new RefusedException("finds no camera");
        });
    Device extra = new Device("extra", "test", Mount.CENTRE, 0, 0, 0, Map.of());
    var attached = bench.start().vehicle.attach(extra, "logged", Map.of("port", "3"));
    var replaced = bench.cycles(3).vehicle.attach(extra, "dud", Map.of());
    var detached = bench.cycles(3).vehicle.detach("extra");
    bench.cycles(1);
    assertThat(Stream.of(attached, replaced, detached).map(Bench::refusal))
        .containsExactly("granted", "dud finds no camera", "granted");
    assertThat(lifecycle)
        .containsExactly("it on 0", "it on 3", "it handed over", "it on 3", "it closed");
  }

  private static Measurement reading(double time) {
    return Measurement.from(Bench.SENSOR, "smell", time, Numbers.of(1), Numbers.NONE);
  }

  private Installed logged(String label) {
    return bench.driver(
        Description.of("logged", "").configuredBy(Config.class),
        context -> {
          context.report(Health.ONLINE);
          lifecycle.add(label + " on " + context.parameters(Config.class).port());
          return new Driver() {
            @Override
            public void close() {
              lifecycle.add(label + " closed");
            }

            @Override
            public void handOver() {
              lifecycle.add(label + " handed over");
            }
          };
        });
  }
}
