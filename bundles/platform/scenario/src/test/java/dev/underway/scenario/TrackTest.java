package dev.underway.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.underway.api.geometry.Point;
import dev.underway.api.guidance.LaneChange;
import dev.underway.api.guidance.Route;
import dev.underway.api.vehicle.Site;
import dev.underway.kernel.VehicleSetup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrackTest {
  private final Scenarios scenarios = new Scenarios(ScenariosTest.SHIPPED, warning -> {});
  @TempDir Path folder;

  private VehicleSetup withChanges(String changes) throws IOException {
    String text = Files.readString(ScenariosTest.SHIPPED.resolve("track.yaml"));
    Path copy =
        Files.writeString(folder.resolve("mine.yaml"), text.replace("changes: []", changes));
    return scenarios.load(copy.toString(), Job.AS_WRITTEN).setup();
  }

  @Test
  void lanesAndPointsCountFromOne() throws IOException {
    Route route =
        withChanges(
                "lane: 2\n  changes: [{time: 4, to_lane: 1}, {lane: 1, point: 2, to_lane: 2, to_point: 8}]")
            .mission()
            .orElseThrow()
            .route();
    assertThat(route.start().position()).isEqualTo(new Point(0, -0.6));
    assertThat(route.changes())
        .containsExactly(new LaneChange.AtTime(4, 0), new LaneChange.AtPoint(0, 1, 1, 7));
    assertThatThrownBy(() -> withChanges("changes: [{time: 4, to_lane: 3}]"))
        .hasMessageContaining("mine.yaml:11: there is no lane 3; the route has 2");
  }

  @Test
  void anchorsAndTheDisturbedZoneLieOnAnyRoute() throws IOException {
    Path north = Files.writeString(folder.resolve("north.csv"), "x,y\n100,0\n100,30\n");
    Job job = new Job(Optional.of(north), Optional.empty(), OptionalDouble.empty(), false, false);
    VehicleSetup setup = scenarios.load("track", job).setup();

    assertThat(setup.mission().orElseThrow().loop()).isFalse();
    assertThat(setup.site().anchors())
        .hasSize(6)
        .containsEntry("0001", new Site.Anchor(new Point(90, -5), 1))
        .containsEntry("0006", new Site.Anchor(new Point(110, 35), 1));
    assertThat(
            Stream.of("min_x", "max_x", "min_y", "max_y")
                .map(it -> setup.parameters().get("compass.zone_" + it).value()))
        .containsExactly("99.0", "101.0", "8.0", "12.0");
  }

  @Test
  void theRealCarHasTwoPortsAndTheSameAnchors() {
    VehicleSetup real = scenarios.load("track-hardware", Job.AS_WRITTEN).setup();
    assertThat(real.drivers()).containsOnlyKeys("motor", "uwb");
    scenarios
        .load("track", Job.AS_WRITTEN)
        .setup()
        .site()
        .anchors()
        .forEach(
            (name, it) ->
                assertThat(real.site().anchors().get(name).position().distanceTo(it.position()))
                    .isLessThan(1e-9));
  }
}
