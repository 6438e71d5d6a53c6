package dev.underway.behaviors.potentialfield;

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
  private static final Point A = new Point(1, 0);
  private static final Point B = new Point(4, 0);
  private static final Point C = new Point(4, 4);

  private static List<Point> visits(boolean loop, Point... goals) {
    Mission mission = new Mission(Route.through(List.of(goals)), 1, loop, 0.3);
    List<Point> visited = new ArrayList<>();
    Progress progress = Progress.START;
    while (progress.stage() != Stage.FINISHED && visited.size() < 7) {
      Itinerary nearly = new Itinerary(mission, new Itinerary(mission, progress).approaching(0.1));
      visited.add(nearly.goal());
      progress = nearly.arrived();
    }
    return visited;
  }

  @Test
  void goalsAreVisitedInTurn() {
    assertThat(visits(false, A)).containsExactly(A);
    assertThat(visits(false, A, B, C, A)).containsExactly(A, B, C, A);
    assertThat(visits(false, A, A, B, B, C, C)).containsExactly(A, B, C);
  }

  @Test
  void aLoopStartsAgain() {
    assertThat(visits(true, A, B, C)).containsExactly(A, B, C, A, B, C, A);
    assertThat(visits(true, A, B, C, A)).containsExactly(A, B, C, A, B, C, A);
  }

  @Test
  void goesOnFromAnotherBehaviorsProgressAndNeverBack() {
    Mission mission = Mission.toGoals(List.of(A, B, C), 1, 0.3);
    Itinerary itinerary = new Itinerary(mission, new Progress(Stage.DRIVING, 0, 4));
    assertThat(itinerary.goal()).isEqualTo(C);
    assertThat(itinerary.approaching(9).along()).isEqualTo(4);
    assertThat(itinerary.approaching(1).along()).isEqualTo(6);
  }
}
