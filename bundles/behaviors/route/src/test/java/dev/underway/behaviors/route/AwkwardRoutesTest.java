package dev.underway.behaviors.route;

import static dev.underway.behaviors.route.Routes.assertPasses;
import static dev.underway.behaviors.route.Routes.assertStandsAtEnd;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.underway.api.geometry.Point;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Progress;
import dev.underway.api.guidance.Reference;
import dev.underway.api.guidance.Route;
import dev.underway.behaviors.route.Drive.Crew;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class AwkwardRoutesTest {
  static Stream<Arguments> routes() {
    return Stream.of(
            named("closed", Routes.FIELD),
            named("crossing", Routes.of(0, 0, 10, 10, 10, 0, 0, 10)),
            named("closed, twice", Routes.of(0, 0, 6, 0, 6, 6, 0, 6, 0, 0, 6, 0, 6, 6, 0, 6, 0, 0)),
            named("repeated points", Routes.of(0, 0, 0, 0, 5, 0, 5, 0, 5, 0, 5, 5, 5, 5)),
            named("reversals", Routes.of(0, 0, 5, 0, 0, 0, 5, 0)),
            named("zigzag", Routes.of(0, 0, 8, 0.25, 0, 0.5, 8, 0.75)),
            named("sidestep", Routes.of(0, 0, 5, 0, 5, 0.3, 10, 0.3)),
            named("due west", Routes.of(0, 0, -6, 0, -12, -0.001, -18, 0)),
            named("UTM", Routes.of(560_000, 6_319_000, 560_008, 6_319_000, 560_008, 6_319_007)),
            named("half a metre", Routes.of(0, 0, 0.5, 0)))
        .flatMap(route -> Stream.of(Crew.values()).map(crew -> arguments(route, crew)));
  }

  @ParameterizedTest
  @MethodSource("routes")
  void drivesEveryLegInOrderAndStopsAtTheEnd(Route route, Crew crew) {
    Drive drive = new Drive(crew, route).run(120);
    assertPasses(drive, 0.08, Routes.middles(route));
    assertStandsAtEnd(drive, route, 0.025);
  }

  @ParameterizedTest
  @EnumSource(names = "HANDICAPPED", mode = EnumSource.Mode.EXCLUDE)
  void drivesCloseRowsFromEndToEnd(Crew crew) {
    for (Route rows : List.of(Routes.ROWS, Routes.logged(Routes.ROWS, 0.03, 0))) {
      Drive drive = new Drive(crew, rows).run(60);
      assertPasses(drive, 0.08, Routes.ROWS.line().points());
      assertPasses(drive, 0.04, Routes.middles(Routes.ROWS));
      assertStandsAtEnd(drive, rows, 0.025);
    }
  }

  @ParameterizedTest
  @EnumSource
  void keepsNearNoisyTracksAndMakesHeadway(Crew crew) {
    for (double[] log : new double[][] {{0.05, 0.01}, {0.1, 0.05}, {1, 0.3}}) {
      Route track = Routes.logged(Routes.HORSESHOE, log[0], log[1]);
      Drive drive = new Drive(crew, track).run(55);
      assertThat(Routes.furthest(drive, Routes.HORSESHOE)).isLessThan(1 + 2 * log[1]);
      assertStandsAtEnd(drive, track, 0.15);
    }
  }

  @ParameterizedTest
  @EnumSource
  void loopsOpenAndClosedRoutes(Crew crew) {
    Route closed = Routes.of(0, 0, 12, 0, 12, 8, 0, 8, 0, 0);
    for (Route route : List.of(Routes.HORSESHOE, closed)) {
      Drive drive = new Drive(Drive.SKID, crew, new Mission(route, 1.3, true)).run(80);
      List<Point> laps = new ArrayList<>(Routes.middles(closed));
      laps.addAll(Routes.middles(closed));
      assertPasses(drive, 0.06, laps);
      assertThat(drive.progress.lap()).isEqualTo(2);
      assertThat(drive.progress.stage()).isEqualTo(Progress.Stage.DRIVING);
    }
  }

  @Test
  void doesNotRaceThroughALoopTooSmallToDrive() {
    Route small = Routes.of(0, 0, 0.4, 0, 0.4, 0.4, 0, 0.4);
    Drive drive = new Drive(Drive.SKID, Crew.HELMSMAN, new Mission(small, 1.3, true)).run(30);
    assertThat(drive.progress.lap()).isBetween(1, 20);
    assertThat(Routes.furthest(drive, small)).isLessThan(3);
  }

  @Test
  void keepsACarNearADenseWindingLine() {
    List<Point> points = new ArrayList<>();
    for (int i = 0; i < 100; i++) {
      points.add(new Point(0.3 * i, 2 * StrictMath.sin(0.18 * i)));
    }
    Route route = Route.through(points);
    for (Crew crew : List.of(Crew.HELMSMAN, Crew.PURE_PURSUIT)) {
      Drive drive = new Drive(Drive.CAR, crew, new Mission(route, 3, false)).run(25);
      assertThat(Routes.furthest(drive, route)).isLessThan(0.15);
      assertStandsAtEnd(drive, route, 0.05);
    }
  }

  @Test
  void finishesRandomRoutesWithNoTurnTooTightAndNoStepBack() {
    Random random = new Random(3);
    for (int i = 0; i < 30; i++) {
      List<Point> points = new ArrayList<>(List.of(Point.ORIGIN));
      for (int j = 0; j < 6; j++) {
        Point leg = new Point(random.nextGaussian(), random.nextGaussian());
        points.add(points.get(j).plus(leg.times(random.nextBoolean() ? 0.3 : 3)));
      }
      Route route = Route.through(points);
      Drive drive = new Drive(i % 2 == 0 ? Crew.HELMSMAN : Crew.PURE_PURSUIT, route);
      while (drive.time() < 150 && drive.progress.stage() != Progress.Stage.FINISHED) {
        double before = drive.progress.along();
        drive.run(0.5);
        assertThat(drive.progress.along()).isGreaterThanOrEqualTo(before);
        if (drive.reference instanceof Reference.Path path) {
          assertThat(Math.abs(path.curvature(0, 1))).isLessThan(1 / 0.57);
        }
      }
      assertStandsAtEnd(drive, route, 0.06);
    }
  }
}
