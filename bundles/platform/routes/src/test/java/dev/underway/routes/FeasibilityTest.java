package dev.underway.routes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polygon;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Route;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Limits;
import dev.underway.api.vehicle.Site;
import dev.underway.api.vehicle.Vehicle;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class FeasibilityTest {
  private static final Vehicle VEHICLE =
      new Vehicle(
          "test",
          new Kinematics.Differential(0.3, true),
          new Limits(2, 1, 1, 1, 1),
          Polygon.rectangle(0.8, 0.6),
          List.of());
  private static final Site SITE =
      new Site(
          Optional.empty(),
          Map.of(),
          Optional.of(Polygon.rectangle(20, 20)),
          Map.of("pond", Polygon.rectangle(2, 2)));

  @Test
  void namesTheSpeedAndTheFirstPointThatEachBorderBars() {
    Route route = Route.through(List.of(new Point(5, 5), new Point(9.8, 0), new Point(1.2, 0)));
    assertThat(Feasibility.warnings(new Mission(route, 13, false), VEHICLE, SITE))
        .containsExactly(
            "the speed of 13.0 m/s is above the vehicle's limit of 2.0 m/s",
            "point 2 of the route is outside the fence or too near it",
            "point 3 of the route is in keep-out zone pond or too near it");
  }

  @Test
  void saysNothingOfAMissionThatCanBeDriven() {
    Route route = Route.through(List.of(new Point(5, 5), new Point(5, -5)));
    assertThat(Feasibility.warnings(new Mission(route, 2, false), VEHICLE, SITE)).isEmpty();
  }
}
