package dev.underway.simulation.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polygon;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.geometry.Twist;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SceneryTest {
  private static final Polygon FOOTPRINT = Polygon.rectangle(1, 0.6);
  private static final SkidSteer PHYSICS = new SkidSteer(0.3, 2, 2, 2, 1, 1, 0, 1, 100);
  private static final Shape WALL = new Shape(new Point(3, -1), new Point(3, 1), 0);

  @Test
  void aBodyStopsAtAWallAndEachTouchCountsOnce() {
    Body body = among(WALL).place("a", FOOTPRINT, PHYSICS, Pose.ORIGIN);
    assertThat(drive(body, 2, 5).pose().x()).isBetween(2.49, 2.5);
    assertThat(body.collisions()).isEqualTo(1);

    drive(body, -1, 8);
    drive(body, 1, 15);
    assertThat(body.collisions()).isEqualTo(2);
    assertThat(body.leastClearance()).isZero();
  }

  @Test
  void theLeastClearanceIsThatOfTheFootprint() {
    Body body =
        among(Shape.circle(new Point(3, 0.5), 0.1)).place("a", FOOTPRINT, PHYSICS, Pose.ORIGIN);
    drive(body, 2, 5);
    assertThat(body.leastClearance()).isCloseTo(0.1, within(1e-3));
    assertThat(body.collisions()).isZero();
  }

  @Test
  void bodiesSeeAndTouchOneAnother() {
    World world = among();
    Body mover = world.place("mover", FOOTPRINT, PHYSICS, Pose.ORIGIN);
    Body parked = world.place("parked", FOOTPRINT, PHYSICS, Pose.of(3, 0, 0));
    assertThat(new Fan(0.01, 3).cast(Pose.ORIGIN, world.seenBy(mover, Point.ORIGIN, 0, 4), 4)[1])
        .isEqualTo(2.5);

    for (int cycle = 0; cycle < 200; cycle++) {
      drive(mover, 1, cycle * 0.05);
      world.noteEncounters(cycle * 0.05);
    }
    assertThat(List.of(mover.collisions(), parked.collisions())).containsExactly(1, 1);
  }

  @Test
  void aStartOnOrRoundAnObstacleIsRefused() {
    assertThatThrownBy(() -> among(WALL).place("a", FOOTPRINT, PHYSICS, Pose.of(3, 0, 0)))
        .hasMessageContaining("inside an obstacle");
    assertThatThrownBy(
            () ->
                among(Shape.circle(Point.ORIGIN, 0.01)).place("a", FOOTPRINT, PHYSICS, Pose.ORIGIN))
        .hasMessageContaining("inside an obstacle");
  }

  @Test
  void aBodyThatIsCarriedOffRollsNoWheel() {
    Body body = among().place("a", FOOTPRINT, PHYSICS, Pose.ORIGIN);
    body.carry(1, Pose.of(4, 5, 1));
    assertThat(body.at(2)).contains(new Truth(Pose.of(4, 5, 1), Twist.ZERO, 0, 0, 0, 0, 0));
  }

  @Test
  void everyRayEndsOnTheFirstSurfaceThatItMeets() {
    Random random = new Random(1);
    Fan fan = new Fan(2 * Math.PI, 181);
    for (int trial = 0; trial < 200; trial++) {
      Point from = new Point(random.nextGaussian(), random.nextGaussian()).times(2);
      Point to = trial % 2 == 0 ? from : new Point(random.nextGaussian(), random.nextGaussian());
      Shape shape = new Shape(from, to, 0.02 + 0.3 * random.nextDouble());
      Pose sensor = Pose.of(1, 1, trial);
      double[] ranges = fan.cast(sensor, List.of(shape), 5);
      for (int ray = 0; ray < ranges.length && shape.distanceTo(sensor.position()) > 0; ray++) {
        Point way = new Rotation(fan.first() + ray * fan.step()).unit();
        Point end = sensor.toWorld(way.times(ranges[ray]));
        double gap = shape.distanceTo(new Shape(sensor.position(), end, 0));
        assertThat(gap).isBetween(-1e-9, ranges[ray] < 5 ? 1e-9 : Double.MAX_VALUE);
      }
    }
  }

  private static World among(Shape... obstacles) {
    return new World(1, new Scenery(List.of(obstacles), List.of()));
  }

  private static Truth drive(Body body, double speed, double until) {
    body.drive(Actuator.LEFT, speed);
    body.drive(Actuator.RIGHT, speed);
    return body.at(until).orElseThrow();
  }
}
