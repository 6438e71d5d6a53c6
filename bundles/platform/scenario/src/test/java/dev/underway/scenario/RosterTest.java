package dev.underway.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.underway.api.geometry.Point;
import dev.underway.api.operations.Slot;
import dev.underway.kernel.Setting;
import dev.underway.kernel.VehicleSetup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RosterTest {
  private final Scenarios scenarios = new Scenarios(ScenariosTest.SHIPPED, warning -> {});
  @TempDir Path folder;

  @Test
  void eachVehicleOverridesTheScenarioKeyByKey() throws IOException {
    List<Scenario> all =
        load(
            """
        lead: {along: 10, speed: 1}
        next:
          along: 8
          route:
          plugins: {controller: mpc}
          world: {devices: {compass: {offset_x: 1}}, real: {gnss: nmea}}
        """);
    VehicleSetup lead = all.get(0).setup();
    VehicleSetup next = all.get(1).setup();

    assertThat(lead.mission().orElseThrow().speed()).isEqualTo(1);
    assertThat(next.mission()).isEmpty();
    assertThat(next.plugins().get(Slot.CONTROLLER))
        .extracting(Setting::value)
        .containsExactly("mpc");
    assertThat(next.plugins().get(Slot.ESTIMATOR)).isEqualTo(lead.plugins().get(Slot.ESTIMATOR));
    assertThat(next.parameters().get("compass.offset_x").value()).isEqualTo("1");
    assertThat(next.parameters().get("compass.offset_y").value()).isEqualTo("12.5");
    assertThat(next.drivers().get("gnss").value()).isEqualTo("nmea");
    assertThat(next.parameters()).containsKey("gnss.port");
    assertThat(starts(all)).containsExactly(new Point(10, 0), new Point(8, 0));
  }

  @Test
  void aRowIsCountedBackRoundAClosedRoute() throws IOException {
    List<Scenario> all = load("car: {count: 3, spacing: 2, along: 2}");
    assertThat(all)
        .extracting(it -> it.setup().vehicle().name())
        .containsExactly("car-1", "car-2", "car-3");
    assertThat(starts(all).get(2).distanceTo(new Point(0, 2))).isLessThan(1e-9);
  }

  @Test
  void oneVehicleCanBeTakenAlone() throws IOException {
    String file = write("car: {count: 2, spacing: 2}");
    assertThat(scenarios.load(file + ":car-2", Job.AS_WRITTEN).setup().vehicle().name())
        .isEqualTo("car-2");
    assertThatThrownBy(() -> scenarios.load(file, Job.AS_WRITTEN))
        .hasMessageContaining("name one, as in many:car-1");
    assertThatThrownBy(() -> scenarios.load(file + ":cat", Job.AS_WRITTEN))
        .hasMessageContaining("unknown vehicle 'cat'");
  }

  @Test
  void aChoiceForOneVehicleOutranksOneForAll() throws IOException {
    List<VehicleSetup> setups =
        load("car: {count: 2, spacing: 2}").stream().map(Scenario::setup).toList();
    List<VehicleSetup> chosen =
        new Overrides(
                List.of("car-2/controller=mpc", "controller=pure-pursuit"),
                List.of("3:car-1/estimator=ekf"),
                List.of())
            .applyTo(setups);
    assertThat(chosen)
        .extracting(it -> it.plugins().get(Slot.CONTROLLER).get(0).value())
        .containsExactly("pure-pursuit", "mpc");
    assertThat(chosen).extracting(it -> it.swaps().size()).containsExactly(1, 0);
    assertThatThrownBy(
            () ->
                new Overrides(List.of(), List.of(), List.of("car-1.mpc.horizon=1")).applyTo(setups))
        .hasMessageContaining("'car-1/mpc.horizon'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "a: {rate: 5} | unknown key 'rate'",
        "a: {world: {obstacles: []}} | unknown key 'obstacles'",
        "a: {world: } | all simulated, or all real",
        "a: {count: 2} | lacks the key 'spacing'",
        "a: {count: 5000, spacing: 1} | from 1 to 1000",
        "{a: {count: 1}, a-1: {}} | two vehicles called 'a-1'",
        "a/b: {} | a name may hold only",
        "{a: {}, b: {route: [{latitude: 5, longitude: 5}]}} | must all be in metres"
      })
  void aMistakeIsNamedWithItsLine(String vehicles, String message) {
    assertThatThrownBy(() -> load(vehicles))
        .hasMessageContaining("many.yaml:")
        .hasMessageContaining(message);
  }

  private static List<Point> starts(List<Scenario> all) {
    return all.stream().map(it -> it.simulation().orElseThrow().start().position()).toList();
  }

  private List<Scenario> load(String vehicles) throws IOException {
    return scenarios.loadAll(write(vehicles), Job.AS_WRITTEN);
  }

  private String write(String vehicles) throws IOException {
    String field = Files.readString(ScenariosTest.SHIPPED.resolve("field.yaml"));
    return Files.writeString(
            folder.resolve("many.yaml"), field + "vehicles:\n" + vehicles.indent(2))
        .toString();
  }
}
