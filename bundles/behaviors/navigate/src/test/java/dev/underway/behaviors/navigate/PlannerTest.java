package dev.underway.behaviors.navigate;

import static dev.underway.behaviors.navigate.Fixtures.CELL;
import static dev.underway.behaviors.navigate.Fixtures.DEFAULTS;
import static dev.underway.behaviors.navigate.Fixtures.SPINS;
import static dev.underway.behaviors.navigate.Fixtures.points;
import static dev.underway.behaviors.navigate.Fixtures.vehicle;
import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polygon;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Pose;
import dev.underway.api.guidance.Progress;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Site;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.behaviors.navigate.Leg.Gear;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class PlannerTest {
  private static final Vehicle ROBOT = vehicle(SPINS, 0.42);

  private final List<Point> walls = new ArrayList<>();
  private Site site = Site.UNKNOWN;

  private void wall(double... corners) {
    Polyline line = new Polyline(points(corners));
    for (double along = 0; along <= line.length(); along += CELL / 2) {
      walls.add(line.pointAt(along));
    }
  }

  /** From the origin, facing east. Whatever it finds must keep clear of the walls. */
  private Optional<List<Leg>> plan(Vehicle vehicle, double x, double y) {
    OccupancyMap map = new OccupancyMap(CELL);
    walls.forEach(it -> map.set(it, OccupancyMap.CERTAIN));
    Target target = new Target(new Point(x, y), 0.3, 1, Optional.empty(), Progress.START);
    Handling handling = new Handling(vehicle, DEFAULTS, 1, 1);
    Optional<List<Leg>> plan =
        Planner.plan(
            new Errand(map, false, site, handling, target, List.of(Pose.ORIGIN), 0, List.of()));
    for (Pose pose : poses(plan.orElse(List.of()))) {
      assertThat(walls.stream().filter(it -> it.distanceTo(pose.position()) < 1))
          .noneMatch(it -> vehicle.footprint().depthOf(pose.toBody(it)) > -0.04);
    }
    return plan;
  }

  private static List<Pose> poses(List<Leg> legs) {
    return legs.stream().flatMap(leg -> leg.poses().stream()).toList();
  }

  private static Point end(List<Leg> legs) {
    return legs.get(legs.size() - 1).end().position();
  }

  @Test
  void takesALongVehicleThroughADoorThatItsCircleWouldNotPass() {
    wall(2, 0.9, 2, 2, -1.5, 2, -1.5, -2, 2, -2, 2, 0.25);
    assertThat(end(plan(vehicle(SPINS, 0.9), 4, 2).orElseThrow()).distanceTo(new Point(4, 2)))
        .isLessThan(0.05);
  }

  @Test
  void findsNoWayThroughADoorThatIsTooNarrow() {
    wall(2, 0.2, 2, 1, -1, 1, -1, -1, 2, -1, 2, -0.2);
    assertThat(plan(ROBOT, 4, 0)).isEmpty();
    assertThat(plan(ROBOT, 4000, 0)).isEmpty();
  }

  @Test
  void backsACarOutOfADeadEnd() {
    wall(-1.5, 0.4, 0.6, 0.4, 0.6, -0.4, -1.5, -0.4);
    Kinematics car = new Kinematics.Ackermann(0.33, 0.42);
    List<Leg> legs = plan(vehicle(car, 0.5), 3, 0).orElseThrow();

    assertThat(legs).extracting(Leg::gear).startsWith(Gear.BACKWARDS).doesNotContain(Gear.SPIN);
    for (Leg leg : legs) {
      for (int i = 0; i < leg.poses().size(); i++) {
        assertThat(Smoother.curvature(leg.poses(), i)).isLessThan(1 / car.turningRadius());
      }
    }
  }

  @Test
  void keepsOutOfAZoneAndInsideTheFence() {
    Polygon pond = new Polygon(points(2, -1, 3, -1, 3, 2, 2, 2));
    Polygon fence = new Polygon(points(-2, -2, 7, -2, 7, 5, -2, 5));
    site = new Site(Optional.empty(), Map.of(), Optional.of(fence), Map.of("pond", pond));
    double kept = ROBOT.footprint().reach() + 0.4;

    assertThat(poses(plan(ROBOT, 5, 0).orElseThrow()))
        .allMatch(it -> fence.depthOf(it.position()) > kept && -pond.depthOf(it.position()) > kept);
    assertThat(plan(ROBOT, 9, 0)).isEmpty();
  }

  @Test
  void headsRoundALongWallForAFarGoalAndNotAwayFromIt() {
    wall(3, -30, 3, 15);
    assertThat(end(plan(ROBOT, 50_000, 0).orElseThrow()).y()).isGreaterThan(8);
  }

  @Test
  void endsAsNearAsItCanToAGoalBesideAWall() {
    wall(3.1, -2, 3.1, 2);
    assertThat(end(plan(ROBOT, 3, 0).orElseThrow()).distanceTo(new Point(3, 0)))
        .isBetween(0.1, 0.24);
  }
}
