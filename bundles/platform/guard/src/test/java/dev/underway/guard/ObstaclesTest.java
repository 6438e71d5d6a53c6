package dev.underway.guard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.geometry.Twist;
import dev.underway.api.plugin.Health;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Neighbour;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.sensing.Scan;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Mount;
import dev.underway.api.vehicle.Site;
import dev.underway.kernel.VehicleSetup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ObstaclesTest {
  private static final double NOSE = 0.4;
  private static final int BEAMS = 360;

  private Bench bench = new Bench(Site.UNKNOWN);
  private final List<Point> posts = new ArrayList<>();

  @Test
  void fullSpeedAtAWallEndsAtTheMargin() {
    bench.requested = new Command.Velocity(5, 0);
    bench.sensors = () -> List.of(sonar(10));

    assertThat(bench.run(3).motion().speed()).isEqualTo(2.59);
    assertThat(10 - NOSE - bench.run(10).pose.x()).isBetween(0.049, 0.08);
    assertThat(bench.motion()).isEqualTo(Twist.ZERO);
    assertThat(bench.verdict.restraint()).isEqualTo("an obstacle is in the way");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.4, 1})
  void wheelsThatLagAreToldToBrakeSooner(double lag) {
    bench = new Bench(Site.UNKNOWN, VehicleSetup.Departure.AUTO, lag);
    bench.requested = new Command.Velocity(5, 0);
    posts.add(new Point(9, 0));
    bench.sensors = () -> List.of(scan(0, BEAMS));

    assertThat(9 - NOSE - bench.run(20).pose.x()).isBetween(0.03, 0.1);

    bench.requested = new Command.Velocity(-1, 0);
    assertThat(bench.run(3).pose.x()).isLessThan(8);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.03})
  void autoWaitsWhileAScannerIsCoveredButAnOperatorMayDrive(double range) {
    Numbers covered = new Scan(0, 0.1, 0, 10, Numbers.of(range, range, range)).values();
    Supplier<Measurement> dark =
        () ->
            new Measurement(
                Kinds.SCAN, "ahead", Mount.CENTRE, bench.time(), "", covered, Numbers.NONE);
    bench.sensors = () -> List.of(dark.get());
    assertThat(bench.run(0.4).motion().speed()).isPositive();
    assertThat(bench.run(1).motion()).isEqualTo(Twist.ZERO);
    assertThat(bench.verdict.restraint()).endsWith("ahead sees nothing beyond the vehicle");

    bench.sensors = () -> List.of(sonar(100));
    assertThat(bench.run(1).motion().speed()).isEqualTo(1);

    bench.sensors = () -> List.of(dark.get(), stick(0.5));
    assertThat(bench.run(2).motion().speed()).isEqualTo(0.5);
  }

  @Test
  void anOperatorIsStoppedTooWithNoEstimateAndMayBackOff() {
    bench.located = false;
    bench.sensors = () -> List.of(sonar(5), stick(2.5));
    assertThat(5 - NOSE - bench.run(10).pose.x()).isBetween(0.049, 0.08);

    bench.sensors = () -> List.of(sonar(5), stick(-1));
    assertThat(bench.run(3).pose.x()).isLessThan(2);
  }

  @Test
  void onlyWhatLiesOnTheArcCounts() {
    posts.add(new Point(2, 0));
    bench.sensors = () -> List.of(scan(0, BEAMS));
    bench.requested = new Command.Velocity(1, 1);
    assertThat(bench.run(20).motion()).isEqualTo(new Twist(1, 1));

    posts.add(new Point(0, 2));
    assertThat(bench.run(20).motion()).isEqualTo(Twist.ZERO);
  }

  @Test
  void aScanInSectorsIsRememberedUntilTheScannerLooksThereAgain() {
    posts.add(new Point(4, 0.2));
    bench.sensors = () -> List.of(scan((int) Math.round(bench.time() / Bench.PERIOD) % 4 * 90, 90));
    assertThat(4 - NOSE - bench.run(10).pose.x()).isBetween(0.03, 0.15);

    posts.clear();
    assertThat(bench.run(0.3).motion().speed()).isPositive();
  }

  @Test
  void noDrivingTouchesAPost() {
    SplittableRandom random = new SplittableRandom(5);
    for (int i = 0; i < 100; i++) {
      posts.add(Rotation.ofDegrees(i * 3.6).unit().times(random.nextDouble(2, 4)));
    }
    bench.sensors = () -> List.of(scan(0, BEAMS));
    double driven = 0;
    for (int i = 0; i < 2000; i++) {
      if (i % 25 == 0) {
        bench.requested = new Command.Velocity(random.nextDouble(-3, 3), random.nextDouble(-2, 2));
      }
      Pose pose = bench.run(Bench.PERIOD).pose;
      driven += Math.abs(bench.motion().speed()) * Bench.PERIOD;
      assertThat(posts).allMatch(it -> bench.vehicle().footprint().depthOf(pose.toBody(it)) < 0);
    }
    assertThat(driven).isGreaterThan(20);
  }

  @Test
  void aVehicleThatIsHeardIsAnObstacleUntilItHasBeenSilentForAWhile() {
    Numbers parked =
        new Neighbour("other", 0, Pose.of(6, 0.2, Math.PI / 2), Twist.ZERO, 0, 1, 1, 0.5).values();
    bench.sensors =
        () ->
            List.of(
                Measurement.from(Bench.MOTOR, Kinds.NEIGHBOUR, bench.time(), parked, Numbers.NONE));
    assertThat(5.5 - NOSE - bench.run(10).pose.x()).isBetween(0.049, 0.08);

    bench.sensors =
        () ->
            List.of(
                Measurement.from(
                    Bench.MOTOR, Kinds.NEIGHBOUR, bench.time(), Numbers.NONE, Numbers.NONE));
    assertThat(bench.run(10).motion()).as("while it is heard, but lost").isEqualTo(Twist.ZERO);

    bench.sensors = List::of;
    assertThat(bench.run(2.9).motion()).isEqualTo(Twist.ZERO);
    assertThat(bench.run(0.3).motion().speed()).isPositive();
  }

  @Test
  void autoCanWaitUntilItsCompanyIsHeard() {
    bench.parameters.put("guard.min_neighbours", "1");
    assertThat(bench.run(1).verdict.restraint()).contains("guard.min_neighbours");

    Numbers behind =
        new Neighbour("other", 0, Pose.of(-5, 0, 0), Twist.ZERO, 0, 1, 1, 0.5).values();
    bench.sensors =
        () ->
            List.of(
                Measurement.from(Bench.MOTOR, Kinds.NEIGHBOUR, bench.time(), behind, Numbers.NONE));
    assertThat(bench.run(1).motion().speed()).isEqualTo(1);
  }

  @Test
  void autoWaitsForALostSonarUnlessToldNotTo() {
    bench.sonar = Health.offline("unplugged");
    assertThat(bench.run(1).verdict.restraint()).isEqualTo("sonar ahead is offline");

    bench.parameters.put("guard.stop_for_obstacles", "false");
    bench.sensors = () -> List.of(sonar(1));
    assertThat(bench.run(3).pose.x()).isGreaterThan(2);
  }

  private Measurement sonar(double wallAt) {
    Numbers values = Numbers.of(Math.min(4, wallAt - NOSE - bench.pose.x()), 4);
    return Measurement.from(Bench.SONAR, Kinds.PROXIMITY, bench.time(), values, Numbers.NONE);
  }

  private Measurement stick(double speed) {
    return Measurement.from(
        Bench.MOTOR, Kinds.MANUAL, bench.time(), Numbers.of(speed, 0), Numbers.NONE);
  }

  /** Beams a degree apart, each of which sees the nearest post within it. */
  private Measurement scan(int first, int beams) {
    double[] ranges = new double[beams];
    Arrays.fill(ranges, 10);
    for (Point post : posts) {
      Point seen = bench.pose.toBody(post);
      int beam = Math.floorMod(Math.round(seen.direction().degrees()) - first, BEAMS);
      if (beam < beams) {
        ranges[beam] = Math.min(ranges[beam], seen.length());
      }
    }
    Scan scan = new Scan(Math.toRadians(first), Math.toRadians(1), 0, 10, Numbers.of(ranges));
    return Measurement.from(Bench.MOTOR, Kinds.SCAN, bench.time(), scan.values(), Numbers.NONE);
  }
}
