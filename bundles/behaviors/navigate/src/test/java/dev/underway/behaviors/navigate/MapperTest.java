package dev.underway.behaviors.navigate;

import static dev.underway.behaviors.navigate.Fixtures.CELL;
import static dev.underway.behaviors.navigate.Fixtures.SPINS;
import static dev.underway.behaviors.navigate.Fixtures.vehicle;
import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Twist;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.sensing.Scan;
import dev.underway.api.vehicle.Mount;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MapperTest {
  private static final double CONE = Math.toRadians(30);

  private final OccupancyMap map = new OccupancyMap(CELL);
  private final Mapper mapper = new Mapper(vehicle(SPINS, 0.42), CELL);

  private void watch(double now, Pose pose, double taken, double width, double range) {
    Numbers values = new Scan(0, 0, width, 4, Numbers.of(range)).values();
    Measurement reading =
        new Measurement(Kinds.SCAN, "eye", Mount.CENTRE, taken, "", values, Numbers.NONE);
    mapper.watch(List.of(reading), Estimate.of(now, pose, Twist.ZERO, 0, 0), map, false);
  }

  private static List<Point> obstacles(OccupancyMap map) {
    return map.obstacles(Point.ORIGIN, 10, OccupancyMap.SUSPECT);
  }

  @Test
  void placesALateScanFromWhereItWasTaken() {
    watch(0, Pose.ORIGIN, 0, 0, 0);
    watch(0.3, Pose.of(0, 0, 1), 0, 0, 2.01);
    assertThat(obstacles(map)).singleElement().matches(it -> it.distanceTo(new Point(2, 0)) < CELL);
  }

  @Test
  void forgetsWhatHasGoneButNotForABeamThatTellsNothing() {
    watch(0, Pose.ORIGIN, 0, 0, 2);
    OccupancyMap before = map.snapshot();
    IntStream.range(0, 9).forEach(i -> watch(0, Pose.ORIGIN, 0, 0, 0));
    assertThat(obstacles(map)).hasSize(1);

    IntStream.range(0, 4).forEach(i -> watch(0, Pose.ORIGIN, 0, 0, 4));
    assertThat(obstacles(map)).isEmpty();
    assertThat(obstacles(before)).hasSize(1);
  }

  @Test
  void putsASonarsEchoOnlyWhereItsConeWasNotSeenToBeFree() {
    watch(0, Pose.of(0, 0, CONE / 2), 0, CONE, 4);
    watch(0.05, Pose.ORIGIN, 0.05, CONE, 1);
    assertThat(obstacles(map)).anyMatch(it -> it.y() < -0.2).noneMatch(it -> it.y() > 0.1);
  }

  @Test
  void forgetsAllWhenTheEstimateLeaps() {
    watch(0, Pose.ORIGIN, 0, 0, 2);
    watch(0.05, Pose.of(0, 3, 0), 0.05, 0, 0);
    assertThat(obstacles(map)).isEmpty();
  }

  @Test
  void keepsOnlyTheNewestOfALongDrive() {
    IntStream.rangeClosed(0, OccupancyMap.MOST_TILES)
        .forEach(i -> map.set(new Point(4 * i, 0), OccupancyMap.CERTAIN));
    assertThat(map.at(Point.ORIGIN)).isEqualTo(OccupancyMap.UNKNOWN);
    assertThat(map.at(new Point(4, 0))).isEqualTo(OccupancyMap.CERTAIN);
  }
}
