package dev.underway.simulation.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polygon;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Twist;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Mount;
import dev.underway.api.vehicle.Site;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CarTest {
  private static final Kinematics.Ackermann GULLIVER = new Kinematics.Ackermann(0.33, 0.42);

  private static Body car(long seed, double mostOffset) {
    Car physics = new Car(GULLIVER, 5, 3, 0.1, mostOffset, 4, 0.5);
    return new World(seed).place("a", Polygon.rectangle(0.5, 0.3), physics, Pose.ORIGIN);
  }

  private static Twist drive(Body body, int from, int to, double speed, double steering) {
    for (int tenth = from; tenth < to; tenth++) {
      body.advanceTo(tenth / 10.0);
      body.drive(Actuator.SPEED, speed);
      body.drive(Actuator.STEERING, steering);
    }
    return body.at(to / 10.0).orElseThrow().motion();
  }

  private static double angle(Twist motion) {
    return ((Command.Steering) GULLIVER.command(motion)).angle();
  }

  @Test
  void keepsToItsLimitsAndBrakesWithoutCommands() {
    Body body = car(1, 0);
    assertThat(drive(body, 0, 10, 9, 0).speed()).isCloseTo(3, within(1e-9));
    assertThat(drive(body, 10, 20, 9, 0).speed()).isEqualTo(5);
    assertThat(body.at(3.4).orElseThrow().motion().speed()).isCloseTo(2, within(0.01));
  }

  @Test
  void itsSteeringLags() {
    Body body = car(1, 0);
    drive(body, 0, 10, 1, 0);
    assertThat(angle(drive(body, 10, 11, 1, 0.2))).isCloseTo(0.2 * (1 - 1 / Math.E), within(1e-9));
  }

  @Test
  void itsSteeringIsOffBySeed() {
    double[] offsets =
        IntStream.range(0, 20)
            .mapToDouble(it -> angle(drive(car(it, 0.02), 0, 5, 1, 0)))
            .sorted()
            .toArray();
    assertThat(offsets[0]).isBetween(-0.02, -0.01);
    assertThat(offsets[19]).isBetween(0.01, 0.02);
  }

  @Test
  void slidesBeyondItsGrip() {
    Twist motion = drive(car(1, 0), 0, 20, 3, 0.42);
    assertThat(motion.speed() * motion.turnRate()).isCloseTo(4, within(1e-9));
  }

  /** The paper's listing gives 0.07934. */
  @Test
  void drivesTheExactArc() {
    assertThat(Pose.of(0, 0, 0.3).advanced(2 * 0.2, 0.2).y()).isCloseTo(0.15551, within(1e-5));
  }

  @Test
  void aTagRangesInTurnToTheAnchorsInReachAndSomeRangesAreLong() {
    Body body = car(1, 0);
    Device device = new Device("uwb", "uwb", Mount.CENTRE, 40, 0, 0.03, Map.of());
    Map<String, Site.Anchor> anchors =
        Map.of(
            "a",
            new Site.Anchor(new Point(4, 0), 3),
            "b",
            new Site.Anchor(new Point(41, 0), 0),
            "c",
            new Site.Anchor(new Point(0, 5), 0));
    Site site = new Site(Optional.empty(), anchors, Optional.empty(), Map.of());
    UwbTag tag = new UwbTag(body, device, site, new UwbTag.Flaws(40, 0.02, 0.3, 2));
    Sampler.Sample sample = new Sampler(body, device).arrivedBy(0).get(0);

    List<UwbTag.Range> ranges =
        Stream.generate(() -> tag.next(sample).orElseThrow()).limit(5000).toList();

    assertThat(ranges.subList(0, 3))
        .extracting(UwbTag.Range::anchor)
        .containsExactly("a", "c", "a");
    assertThat(ranges).allMatch(it -> it.distance() > 4.85 && it.distance() < 7.15);
    assertThat(ranges.stream().filter(it -> it.distance() > 5.2).count()).isBetween(70L, 130L);
  }
}
