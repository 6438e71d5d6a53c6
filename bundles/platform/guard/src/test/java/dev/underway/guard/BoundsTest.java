package dev.underway.guard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polygon;
import dev.underway.api.geometry.Pose;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Site;
import dev.underway.kernel.VehicleSetup;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class BoundsTest {
  private static final double REACH = 0.5;
  private static final Polygon POND =
      new Polygon(
          List.of(new Point(5, -1), new Point(5.01, -1), new Point(5.01, 1), new Point(5, 1)));

  private final Bench fenced =
      new Bench(
          new Site(Optional.empty(), Map.of(), Optional.of(Polygon.rectangle(20, 20)), Map.of()));

  @Test
  void stopsInsideTheFenceFromFullSpeed() {
    fenced.requested = new Command.Velocity(5, 0);
    assertThat(fenced.run(20).pose.x()).isBetween(9.0, 10 - REACH);
    assertThat(fenced.verdict.restraint()).isEqualTo("too near the fence");
  }

  @Test
  void stopsInsideTheFenceWithWheelsThatLag() {
    Bench bench = new Bench(fenced.site(), VehicleSetup.Departure.AUTO, 1);
    bench.requested = new Command.Velocity(5, 0);
    assertThat(bench.run(20).pose.x()).isBetween(9.0, 10 - REACH);
  }

  @Test
  void doesNotLeapAThinKeepOutZoneInManual() {
    Bench bench =
        new Bench(new Site(Optional.empty(), Map.of(), Optional.empty(), Map.of("pond", POND)));
    bench.sense(Kinds.MANUAL, 0, 2.5, 0);
    assertThat(bench.run(20).pose.x()).isBetween(4.0, 5 - REACH);
    assertThat(bench.verdict.restraint()).isEqualTo("too near keep-out zone pond");
  }

  @Test
  void aVehicleOutsideMayOnlyComeBack() {
    fenced.pose = Pose.of(12, 0, 0);
    assertThat(fenced.run(2).pose.x()).isEqualTo(12);
    fenced.requested = new Command.Velocity(-1, 0);
    assertThat(fenced.run(5).pose.x()).isLessThan(8);
  }

  @Test
  void noDrivingGetsOut() {
    SplittableRandom random = new SplittableRandom(3);
    for (int i = 0; i < 1000; i++) {
      fenced.requested = new Command.Velocity(random.nextDouble(-2, 4), random.nextDouble(-1, 1));
      Pose pose = fenced.run(0.5).pose;
      assertThat(Math.max(Math.abs(pose.x()), Math.abs(pose.y()))).isLessThan(10 - REACH);
    }
  }
}
