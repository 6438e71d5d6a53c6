package dev.underway.behaviors.potentialfield;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polygon;
import dev.underway.behaviors.potentialfield.PotentialFieldPlugin.Config;
import java.lang.reflect.Proxy;
import java.util.List;
import org.junit.jupiter.api.Test;

class FieldTest {
  private static final Polygon FOOTPRINT = Polygon.rectangle(0.2, 0.2);
  private static final Point GOAL = new Point(4, 0);
  private static final Config DEFAULTS =
      (Config)
          Proxy.newProxyInstance(
              Config.class.getClassLoader(),
              new Class<?>[] {Config.class},
              (proxy, method, none) -> method.getDefaultValue());

  private static Field field(Point goal, Point... obstacles) {
    return Field.of(goal, List.of(obstacles), FOOTPRINT, DEFAULTS);
  }

  /** As printed, the pull points away from the goal, and the heading has x and y swapped. */
  @Test
  void theGoalPullsTowardsItselfFromAnyDistance() {
    for (Point goal : List.of(new Point(3, 1), new Point(-0.2, 0.5), new Point(0, -90))) {
      Point force = field(goal).force();
      assertThat(force.length()).isCloseTo(1, within(1e-9));
      assertThat(force.direction().radians())
          .isCloseTo(Math.atan2(goal.y(), goal.x()), within(1e-9));
    }
  }

  @Test
  void aPushFallsWithTheGapAtTheSideAndWithItsSquareAhead() {
    assertThat(field(GOAL, new Point(0, 0.3)).force().y()).isCloseTo(-0.5, within(1e-9));
    assertThat(field(GOAL, new Point(0, -0.5)).force().y()).isCloseTo(0.25, within(1e-9));
    assertThat(field(GOAL, new Point(0.5, 0)).force().x()).isCloseTo(0.75, within(1e-9));
    assertThat(field(GOAL, new Point(0.3, 0), new Point(0.5, 0)).force().length())
        .as("a local minimum, made by the nearer alone")
        .isCloseTo(0, within(1e-9));
  }

  @Test
  void theFreerSideIsAwayFromTheNearerObstacle() {
    assertThat(field(GOAL, new Point(0.3, 0.2), new Point(0.5, -0.4)).freerSide()).isEqualTo(-1);
    assertThat(field(GOAL, new Point(0.5, 0.4), new Point(0.3, -0.2)).freerSide()).isOne();
  }

  @Test
  void aWallBehindTheGoalDoesNotPushAndATouchIsFinite() {
    assertThat(field(new Point(0.2, 0), new Point(0.4, 0)).force()).isEqualTo(new Point(1, 0));
    assertThat(field(GOAL, new Point(0.1, 0), Point.ORIGIN).force().isFinite()).isTrue();
  }
}
