package dev.underway.tests.filters;

import static dev.underway.tests.filters.Sensors.MAST;
import static dev.underway.tests.filters.Sensors.bearings;
import static dev.underway.tests.filters.Sensors.compass;
import static dev.underway.tests.filters.Sensors.gnss;
import static dev.underway.tests.filters.Sensors.gyro;
import static dev.underway.tests.filters.Sensors.ranges;
import static dev.underway.tests.filters.Sensors.wheels;
import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Twist;
import dev.underway.api.plugin.Estimator;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Kinds;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How a filter finds itself, at the start and after being wrong. */
abstract class StartChecks {
  private final Estimator.Plugin filter;

  StartChecks(Estimator.Plugin filter) {
    this.filter = filter;
  }

  private Drive drive(int seed, List<Consumer<Drive>> sensors) {
    return new Drive(filter, seed, Pose.of(500_000, 6_300_000, 1.1 * seed), sensors);
  }

  @Test
  void answersEmptyUntilThePositionIsKnown() {
    Drive drive = drive(1, List.of(compass(), wheels()));
    assertThat(drive.run(2).empty()).isEqualTo(40);

    drive.sensors.add(gnss());
    assertThat(drive.run(2).empty()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void admitsToAnUnknownHeadingAtRestAndFindsItByMoving(int seed) {
    for (Consumer<Drive> sensor : List.of(gnss(), ranges())) {
      Drive drive = drive(seed, List.of(sensor));
      drive.plan = time -> time < 10 ? Twist.ZERO : new Twist(1, 0.3);
      assertThat(drive.run(2).empty()).as("it waits 1 s for the compass").isBetween(19, 25);
      assertThat(drive.run(8).worstSigmas()).isLessThan(4);
      assertThat(drive.estimate.headingSigma()).isGreaterThan(1);
      assertThat(drive.estimate.positionSigma()).isLessThan(1);

      assertThat(drive.run(6).empty()).isZero();
      drive.signals.clear();
      Drive.Score score = drive.run(5);
      assertThat(score.position()).isLessThan(0.04);
      assertThat(score.heading()).isLessThan(3);
      assertThat(score.worstSigmas()).isLessThan(4);
      assertThat(drive.signalled("hypotheses")).as("one in each cycle").isEqualTo(100);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void startsFromBearings(int seed) {
    Drive drive = drive(seed, List.of(bearings()));
    drive.run(3);

    assertThat(drive.run(5).position()).isLessThan(0.06);
  }

  @Test
  void getsOverACompassThatGlitchedAtTheStart() {
    Drive drive = drive(2, List.of(gnss(), compass()));
    drive.plan = time -> Twist.ZERO;
    drive.run(1.5);

    assertThat(drive.run(1).heading()).isLessThan(5);
  }

  @Test
  void getsOverAStartInsideADisturbanceThoughTheGyroSawNoTurn() {
    Drive drive = drive(2, List.of(gyro(), wheels(), compass(time -> time < 3 ? 30.0 : 0)));
    drive.from(Estimate.of(0, drive.truth, Twist.ZERO, 0.01, 3));
    drive.run(8);

    assertThat(drive.run(2).heading()).isLessThan(6);
  }

  @Test
  void givesUpAGivenHeadingThatTheCompassNeverAgreedWith() {
    Drive drive = drive(2, List.of(gyro(), wheels(), compass(time -> 0.0)));
    drive.from(Estimate.of(0, drive.truth.advanced(0, 1), Twist.ZERO, 0.01, 0.01));
    drive.run(1.5);

    assertThat(drive.run(2).heading()).isLessThan(6);
  }

  @Test
  void givesUpAConfirmedHeadingInTheEndAfterATurnThatNothingFelt() {
    Drive drive = drive(2, List.of(wheels(), compass(time -> 0.0))).fromTruth();
    drive.plan = time -> Twist.ZERO;
    drive.run(2);
    drive.truth = drive.truth.advanced(0, 1);
    drive.run(17);

    assertThat(drive.run(1).heading()).isLessThan(6);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 2, 40})
  void givesUpAConfidentButWrongHandover(double metresOff) {
    for (List<Consumer<Drive>> sensors :
        List.of(List.of(gnss(), compass()), List.of(gnss()), List.of(ranges()))) {
      Drive drive = drive(3, sensors);
      Pose wrong = drive.truth.advanced(metresOff, 0).advanced(0, 2);
      drive.from(Estimate.of(0, wrong, Twist.ZERO, 0.01, 0.01));

      assertThat(drive.run(10).empty()).isLessThanOrEqualTo(1);
      assertThat(drive.run(5).position()).isLessThan(0.04);
    }
  }

  @Test
  void announcesALeapWithOneEmptyAnswer() {
    Drive drive = drive(4, List.of(gnss(), compass()));
    drive.run(10);
    drive.truth = drive.truth.advanced(30, 0);

    assertThat(drive.run(4).empty()).isEqualTo(1);
    assertThat(drive.run(4).position()).isLessThan(0.012);
  }

  @Test
  void ignoresAShortJumpOfTheFix() {
    Drive drive = drive(5, List.of(gnss(), compass()));
    drive.run(10);
    drive.sensors.set(
        0,
        it -> it.send(Kinds.POSITION, "gnss", MAST, "", 0, 0.01, it.truth.x() + 3, it.truth.y()));

    assertThat(drive.run(1).position()).isLessThan(0.05);
  }

  @Test
  void takesOverFromAnEstimateThatKnowsItIsLost() {
    Drive drive = drive(6, List.of(ranges()));
    drive.from(Estimate.of(0, drive.truth.advanced(15, 3), Twist.ZERO, 20, 3));
    drive.run(10);

    assertThat(drive.run(5).position()).isLessThan(0.04);
  }
}
