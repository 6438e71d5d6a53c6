package dev.underway.behaviors.route;

import static dev.underway.behaviors.route.Routes.HORSESHOE;
import static dev.underway.behaviors.route.Routes.assertPasses;
import static dev.underway.behaviors.route.Routes.assertStandsAtEnd;
import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Mode;
import dev.underway.api.guidance.Progress;
import dev.underway.api.guidance.Route;
import dev.underway.behaviors.route.Drive.Crew;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class JoiningTest {
  private static Drive from(Pose pose, Crew crew, Route route) {
    Drive drive = new Drive(crew, route);
    drive.pose = pose;
    return drive;
  }

  @ParameterizedTest
  @EnumSource
  void drivesFromTheStartWhereverItIs(Crew crew) {
    for (Pose pose : List.of(Pose.of(0, 0, Math.PI), Pose.of(-80, 9, 2), Pose.of(0, 8, 0))) {
      Drive drive = from(pose, crew, HORSESHOE).run(130);
      assertPasses(drive, 0.08, Routes.middles(HORSESHOE));
      assertStandsAtEnd(drive, HORSESHOE, 0.025);
    }
  }

  @ParameterizedTest
  @EnumSource
  void mergesOntoTheFirstLegFromBesideIt(Crew crew) {
    Drive drive = from(Pose.of(4, 1.5, 0), crew, HORSESHOE).run(40);
    assertThat(drive.trace.subList(0, 200)).allMatch(point -> point.x() >= 4);
    assertPasses(drive, 0.08, List.of(new Point(9, 0)));
    assertStandsAtEnd(drive, HORSESHOE, 0.025);
  }

  @Test
  void joinsAtTheNearestPointWhenAsked() {
    Drive drive = from(Pose.of(9, 8.5, Math.PI), Crew.HELMSMAN, HORSESHOE);
    drive.settings.put("joinNearest", true);
    assertStandsAtEnd(drive.run(12), HORSESHOE, 0.025);
  }

  @Test
  void neverTakesTheEndOfAClosedRouteForTheNearestPoint() {
    Drive drive = from(Pose.of(0, 0.5, 0), Crew.HELMSMAN, Routes.FIELD);
    drive.settings.put("joinNearest", true);
    assertThat(drive.run(5).progress.along()).isBetween(2.0, 7.0);
  }

  @ParameterizedTest
  @EnumSource(names = "HANDICAPPED", mode = EnumSource.Mode.EXCLUDE)
  void reachesAGoalOnAnySide(Crew crew) {
    for (Route goal :
        List.of(Routes.of(5, 0), Routes.of(-4, 1), Routes.of(0, 0.4), Routes.of(0, 0, 0, 0))) {
      assertStandsAtEnd(from(Pose.ORIGIN, crew, goal).run(25), goal, 0.06);
    }
  }

  @Test
  void makesNoProgressUnderAnOperatorAndCarriesOnFromFurtherDownTheLeg() {
    Drive drive = new Drive(Crew.PURE_PURSUIT, HORSESHOE).run(2);
    Progress before = drive.progress;
    drive.mode = Mode.MANUAL;
    for (int i = 0; i < 40; i++) {
      drive.pose = Pose.of(2 + i * 0.1, i * 0.03, 0);
      drive.step();
    }
    assertThat(drive.progress).isEqualTo(before);
    drive.mode = Mode.AUTO;
    drive.trace.clear();
    assertThat(drive.run(5).trace).allMatch(point -> point.x() > 5.8);
    assertStandsAtEnd(drive.run(40), HORSESHOE, 0.025);
  }

  @Test
  void goesBackToItsOwnLegAfterBeingLeftOnAnother() {
    Drive drive = new Drive(Crew.HELMSMAN, HORSESHOE).run(3);
    drive.mode = Mode.MANUAL;
    drive.run(1).pose = Pose.of(1, 8, Math.PI);
    drive.run(1).mode = Mode.AUTO;
    assertPasses(drive.run(60), 0.05, Routes.middles(HORSESHOE));
    assertStandsAtEnd(drive, HORSESHOE, 0.025);
  }

  @Test
  void takesANewMissionOnTheMove() {
    Drive drive = new Drive(Crew.HELMSMAN, HORSESHOE).run(5);
    Route other = Routes.of(3, -4, -5, -4);
    drive.mission = Optional.of(new Mission(other, 1, false));
    drive.progress = Progress.START;
    assertPasses(drive.run(40), 0.05, other.line().points());
    assertStandsAtEnd(drive, other, 0.025);
  }
}
