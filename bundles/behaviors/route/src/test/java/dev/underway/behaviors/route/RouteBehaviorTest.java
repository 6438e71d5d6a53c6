package dev.underway.behaviors.route;

import static dev.underway.behaviors.route.Routes.assertPasses;
import static dev.underway.behaviors.route.Routes.assertStandsAtEnd;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Pose;
import dev.underway.api.guidance.Progress;
import dev.underway.api.guidance.Reference;
import dev.underway.api.guidance.Route;
import dev.underway.api.sensing.Numbers;
import dev.underway.behaviors.route.Drive.Crew;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class RouteBehaviorTest {
  @Test
  void haltsWithNoMission() {
    Drive drive = new Drive(Crew.HELMSMAN, Routes.FIELD);
    drive.mission = Optional.empty();
    assertThat(drive.run(1).reference).isEqualTo(Reference.HALT);
    assertThat(drive.progress).isEqualTo(Progress.START);
  }

  @Test
  void roundsARightAngleFromThreeHalfTracksBeforeIt() {
    Drive drive = new Drive(Crew.HELMSMAN, Routes.HORSESHOE).run(8);
    Polyline line = ((Reference.Path) drive.reference).line();
    double inset = 1.02 * (1 - Math.sqrt(0.5));
    for (Point point : List.of(new Point(12 - 1.02, 0), new Point(12 - inset, inset))) {
      assertThat(line.project(point).offset()).isCloseTo(0, within(0.002));
    }
  }

  @Test
  void slowsBeforeASlowLegAndKeepsToTheCap() {
    Polyline line = Routes.of(0, 0, 8, 0, 12, 0, 20, 0).line();
    Route route = new Route(line, Numbers.of(5, 5, 0.5, 1));
    Drive drive = new Drive(Crew.PURE_PURSUIT, route);
    double[] fastest = new double[3];
    while (drive.progress.stage() != Progress.Stage.FINISHED && drive.time() < 60) {
      drive.step();
      int leg = line.segmentAt(drive.pose.x() - 0.05);
      fastest[leg] = Math.max(fastest[leg], drive.motion.speed());
    }
    assertThat(fastest).containsExactly(new double[] {1.3, 0.5, 1}, within(0.01));
  }

  @Test
  void staysPutAfterOvershootingTheEnd() {
    Drive drive = new Drive(Crew.HELMSMAN, Routes.of(0, 0, 5, 0));
    while (drive.pose.x() < 4.9 && drive.time() < 20) {
      drive.step();
    }
    drive.pose = Pose.of(5.3, 0.05, 0);
    assertThat(drive.run(1).progress.stage()).isEqualTo(Progress.Stage.FINISHED);
    assertThat(drive.pose.x()).isCloseTo(5.3, within(0.02));
  }

  @Test
  void handsOverOnlyTheNextFewMetresOfAHugeRoute() {
    Route route = Routes.logged(Routes.of(0, 0, 20_000, 0), 0.02, 0.005);
    Drive drive = new Drive(Crew.SWAPPING, route);
    drive.progress = new Progress(Progress.Stage.DRIVING, 0, route.line().along(900_000));
    drive.pose = Pose.of(18_000, 0, 0);
    assertThat(drive.run(10).pose.x()).isGreaterThan(18_010);
    assertThat(((Reference.Path) drive.reference).line().points()).hasSizeLessThan(100);
  }

  @Test
  void drivesTheFieldAsPublished() {
    Drive drive = new Drive(Crew.HELMSMAN, Routes.FIELD);
    drive.settings.putAll(
        Map.of(
            "rounding", false,
            "maxCut", 7.0,
            "aimDistance", 2.0,
            "aimTime", 0.0,
            "endDivisor", 2.0,
            "speedGain", 1.0,
            "turnGain", 2.0,
            "minSideSpeed", 0.2,
            "feedForward", false,
            "slipCompensation", false));
    assertThat(((Reference.Path) drive.run(1).reference).line().points()).hasSize(2);
    assertPasses(drive.run(120), 0.5, Routes.middles(Routes.FIELD).subList(0, 3));
    assertStandsAtEnd(drive, Routes.FIELD, 0.1);
  }
}
