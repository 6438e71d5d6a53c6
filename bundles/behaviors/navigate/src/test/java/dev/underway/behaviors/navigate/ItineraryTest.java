package dev.underway.behaviors.navigate;

import static dev.underway.behaviors.navigate.Fixtures.points;
import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.geometry.Point;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Progress;
import dev.underway.api.guidance.Progress.Stage;
import dev.underway.api.guidance.Route;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ItineraryTest {
  /** The targets of a vehicle that reaches each, up to six. */
  private static List<Point> visits(Mission mission) {
    List<Point> visited = new ArrayList<>();
    for (Progress progress = Progress.START;
        progress.stage() != Stage.FINISHED && visited.size() < 6; ) {
      // A new one each time, as after a swap.
      Target target = new Itinerary(mission).next(progress, 20, 0);
      visited.add(new Point(Math.rint(target.point().x()), Math.rint(target.point().y())));
      progress = target.arrival();
    }
    return visited;
  }

  @Test
  void visitsGoalsInTurn() {
    assertThat(visits(Mission.toGoals(points(1, 0, 1, 0, 5, 0, 1, 0), 1, 0.3)))
        .isEqualTo(points(1, 0, 5, 0, 1, 0));
    assertThat(visits(Mission.toGoals(points(1, 2), 1, 0.3))).isEqualTo(points(1, 2));
  }

  @Test
  void loopsOverGoals() {
    assertThat(visits(new Mission(Route.through(points(1, 0, 5, 0)), 1, true, 0.3)))
        .isEqualTo(points(1, 0, 5, 0, 1, 0, 5, 0, 1, 0, 5, 0));
  }

  @Test
  void drivesToTheTipOfARouteThatComesBack() {
    assertThat(visits(new Mission(Route.through(points(0, 0, 5, 0, 0, 0)), 1, false)))
        .isEqualTo(points(0, 0, 5, 0, 0, 0));
  }

  @Test
  void passingBesideAGoalIsNotReachingIt() {
    Itinerary itinerary = new Itinerary(Mission.toGoals(points(0, 0, 5, 0, 9, 0), 1, 0.3));
    Progress start = new Progress(Stage.DRIVING, 0, 0);
    Progress beside = itinerary.advanced(start, new Point(6, 1), itinerary.next(start, 20, 0));
    assertThat(itinerary.next(beside, 20, 0).point()).isEqualTo(new Point(5, 0));
  }
}
