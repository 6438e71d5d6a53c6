package dev.underway.kernel.cycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.guidance.Lane;
import dev.underway.api.guidance.LaneChange;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Mode;
import dev.underway.api.guidance.Progress;
import dev.underway.api.guidance.Progress.Stage;
import dev.underway.api.guidance.Route;
import dev.underway.api.vehicle.Command;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PlaceTest {
  private static final Lane INNER = lane(0, 0, 10, 0, 10, 1, 0, 1);
  private static final Lane OUTER = lane(-1, -0.6, 11, -0.6, 11, 1.6, -1, 1.6);

  private static Lane lane(double... xy) {
    Route route =
        Route.through(
            IntStream.range(0, xy.length / 2)
                .mapToObj(i -> new Point(xy[2 * i], xy[2 * i + 1]))
                .toList());
    return route.lanes().get(0);
  }

  private static Mission loop(LaneChange... changes) {
    return new Mission(new Route(List.of(INNER, OUTER), 0, List.of(changes)), 3, true);
  }

  private static Mission open(double... xy) {
    return new Mission(new Route(List.of(lane(xy)), 0, List.of()), 1, false);
  }

  private static Progress driving(int lap, double along) {
    return new Progress(Stage.DRIVING, lap, along);
  }

  private static Frame cycle(double time, Progress progress) {
    return new Frame(
        1, time, 0.01, List.of(), Command.STOP, Mode.AUTO, Optional.empty(), progress, Map.of());
  }

  @Test
  void aChangeOfLaneGoesOnFromBeside() {
    Place place = new Place(loop(), driving(2, 4)).inLane(1, Optional.of(Pose.of(4, 0, 0)));
    assertThat(place.mission().route().line()).isEqualTo(OUTER.line());
    assertThat(place.progress()).isEqualTo(new Progress(Stage.JOINING, 2, 5));
    assertThatThrownBy(() -> place.inLane(2, Optional.empty()))
        .isInstanceOf(RefusedException.class)
        .hasMessage("there is no lane 3; the route has 2");
  }

  @Test
  void aLongerRouteKeepsThePlaceEvenAfterTheEnd() {
    Place ended = new Place(open(0, 0, 5, 0), new Progress(Stage.FINISHED, 0, 5));
    assertThat(ended.on(open(0, 0, 5, 0, 5, 5), Optional.empty()).progress())
        .isEqualTo(driving(0, 5));
  }

  @Test
  void aNewRouteIsTakenUpWhereItLeadsTheSameWay() {
    Place place = new Place(open(0, 0, 8, 0), driving(0, 3));
    Mission outAndBack = open(8, 0, 0, 0, 8, 0);
    assertThat(place.on(outAndBack, Optional.of(Pose.of(3, 0, 0))).progress())
        .isEqualTo(driving(0, 11));
  }

  @Test
  void aVehicleThatHasNotSetOutStartsFromTheBeginning() {
    Place place = new Place(open(0, 0, 8, 0), Progress.START);
    assertThat(place.on(open(-5, 0, 8, 0), Optional.of(Pose.ORIGIN)).progress())
        .isEqualTo(Progress.START);
  }

  @Test
  void aChangeAtAPointIsMadeOnPassingIt() {
    Mission mission = loop(new LaneChange.AtPoint(0, 1, 1, 2));
    Place past = new Place(mission, driving(1, 10.01));
    assertThat(
            past.changed(cycle(5, driving(1, 9.98)), 5.01, Optional.empty())
                .orElseThrow()
                .progress())
        .isEqualTo(new Progress(Stage.JOINING, 1, OUTER.line().along(2)));
    assertThat(past.changed(cycle(5, driving(1, 10)), 5.01, Optional.empty())).isEmpty();
  }

  @Test
  void aChangeAtTheFirstPointIsMadeAsALapEnds() {
    Place place = new Place(loop(new LaneChange.AtPoint(0, 0, 1, 1)), driving(1, 0.01));
    assertThat(place.changed(cycle(5, driving(0, 21.98)), 5.01, Optional.empty())).isPresent();
  }

  @Test
  void aChangeAtATimeIsMadeOnce() {
    Place place = new Place(loop(new LaneChange.AtTime(5, 1)), driving(0, 4));
    assertThat(place.changed(cycle(4.98, driving(0, 4)), 4.99, Optional.empty())).isEmpty();
    assertThat(place.changed(cycle(4.99, driving(0, 4)), 5, Optional.empty())).isPresent();
    assertThat(place.changed(cycle(5, driving(0, 4)), 5.01, Optional.empty())).isEmpty();
  }

  @Test
  void aMissionIsReadBackFromItsNumbers() {
    Mission lanes = loop(new LaneChange.AtTime(0.1, 1), new LaneChange.AtPoint(1, 3, 0, 2));
    for (Mission mission :
        List.of(
            lanes.on(lanes.route().inLane(1)), Mission.toGoals(List.of(Point.ORIGIN), 1, 0.3))) {
      assertThat(MissionNumbers.read(MissionNumbers.of(mission))).contains(mission);
    }
  }
}
