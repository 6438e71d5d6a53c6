package dev.underway.kernel.cycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.underway.api.operations.Parameter;
import dev.underway.api.operations.Slot;
import dev.underway.api.plugin.Controller;
import dev.underway.api.vehicle.Command;
import dev.underway.kernel.Setting;
import dev.underway.kernel.catalog.Attribute;
import dev.underway.kernel.catalog.Kind;
import dev.underway.kernel.catalog.Schema;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ParametersTest {
  public enum Style {
    CALM,
    VERY_KEEN
  }

  public @interface Config {
    double topSpeed() default 1;

    int laps() default 2;

    Style style() default Style.CALM;
  }

  private final Bench bench = new Bench();

  @BeforeEach
  void install() {
    Controller tuned =
        (cycle, estimate, reference) ->
            new Command.Velocity(cycle.parameters(Config.class).topSpeed(), 0);
    bench.install(
        Kind.CONTROLLER, Bench.follower("tuned").configuredBy(Config.class), "1", it -> tuned);
    bench.choose(Slot.CONTROLLER, "tuned");
  }

  @AfterEach
  void close() {
    bench.close();
  }

  @Test
  void aCheckAnswersAtOnceAndChangesNothing() {
    bench.start().vehicle.check(Map.of("tuned.top_speed", "0.5"));
    assertThatThrownBy(() -> bench.vehicle.check(Map.of("tuned.laps", "1.5")))
        .hasMessage("tuned.laps must be a whole number, not '1.5'");
    assertThat(bench.cycles(3).last().command()).isEqualTo(new Command.Velocity(1, 0));
  }

  @Test
  void aChangeAppliesInTheNextCycle() {
    var change = bench.start().cycles(2).vehicle.set(Map.of("tuned.top_speed", "0.5"));
    assertThat(bench.cycles(1).last().command()).isEqualTo(new Command.Velocity(0.5, 0));
    assertThat(Bench.refusal(change)).isEqualTo("granted");
    assertThat(bench.vehicle.parameters())
        .contains(new Parameter("tuned.top_speed", "0.5", "1", "a number", ""));
  }

  @Test
  void oneBadValueRefusesTheWholeChange() {
    var change = bench.start().vehicle.set(Map.of("tuned.top_speed", "0.5", "tuned.laps", "1.5"));
    assertThat(bench.cycles(1).last().command()).isEqualTo(new Command.Velocity(1, 0));
    assertThat(Bench.refusal(change)).isEqualTo("tuned.laps must be a whole number, not '1.5'");
  }

  @Test
  void aWrongKeyIsRefusedWithItsPlaceAndTheNearestName() {
    bench.parameters.put("tuned.topspeed", new Setting("1", "my.yaml:7"));
    assertThatThrownBy(bench::start)
        .hasMessageStartingWith(
            "my.yaml:7: unknown parameter 'tuned.topspeed'; did you mean 'tuned.top_speed'?");
  }

  @Test
  void valuesAreCheckedAgainstTheirTypeAndRange() {
    Schema schema = new Schema(Config.class, element -> new Attribute.Notes("", 0.1, 10));
    for (String bad : List.of("NaN", "Infinity", "1e999", "11", "0", "1,5", "1d", "")) {
      assertThatThrownBy(() -> schema.bind("it", Map.of("it.top_speed", bad)))
          .hasMessage("it.top_speed must be a number from 0.1 up to 10, not '%s'", bad);
    }
    assertThat(((Config) schema.bind("it", Map.of("it.style", "Very-Keen"))).style())
        .isEqualTo(Style.VERY_KEEN);
  }
}
