package dev.underway.tests.filters;

import static dev.underway.tests.filters.Sensors.COMPASS_OFFSET;
import static dev.underway.tests.filters.Sensors.GYRO_BIAS;
import static dev.underway.tests.filters.Sensors.MAST;
import static dev.underway.tests.filters.Sensors.RANGE_SCALE;
import static dev.underway.tests.filters.Sensors.bearings;
import static dev.underway.tests.filters.Sensors.compass;
import static dev.underway.tests.filters.Sensors.gnss;
import static dev.underway.tests.filters.Sensors.gyro;
import static dev.underway.tests.filters.Sensors.ranges;
import static dev.underway.tests.filters.Sensors.wheels;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.geometry.Twist;
import dev.underway.api.plugin.Estimator;
import dev.underway.api.sensing.Bias;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.MeasurementModel;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Mount;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a filter makes of its sensors once it knows where it is. */
abstract class FusionChecks {
  private final Estimator.Plugin filter;

  /** Whether it draws at random, so that a bias which nothing tells of strays within its sigma. */
  private final boolean draws;

  FusionChecks(Estimator.Plugin filter, boolean draws) {
    this.filter = filter;
    this.draws = draws;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 6_300_000})
  void holdsACentimetreOnCommandsGnssAndAGlitchingCompass(double north) {
    Drive drive = new Drive(filter, 1, Pose.of(0, north, 3), List.of(gnss(), compass()));
    drive.run(5);
    Drive.Score score = drive.run(60);

    assertThat(score.position()).isLessThan(0.01);
    assertThat(score.heading()).isLessThan(0.4);
    assertThat(score.worstSigmas()).isLessThan(5);
    assertThat(drive.estimate.bias(Bias.TURN_SCALE, 1)).isCloseTo(Drive.TURN_FACTOR, within(0.03));
    assertThat(drive.estimate.bias("compass.offset", 0)).isCloseTo(COMPASS_OFFSET, within(0.004));
    assertThat(drive.estimate.velocity().turnRate())
        .isCloseTo(drive.velocity.turnRate(), within(0.06));
  }

  @Test
  void theOrderOfArrivalMakesNoDifference() {
    Drive prompt = new Drive(filter, 2, Pose.ORIGIN, List.of(gnss(time -> 0.0))).fromTruth();
    Drive shuffled =
        new Drive(filter, 2, Pose.ORIGIN, List.of(gnss(time -> time > 8 ? 0 : time * 37 % 1.5)))
            .fromTruth();
    prompt.run(10);
    shuffled.run(10);

    if (draws) {
      Point apart = shuffled.estimate.pose().position().minus(prompt.estimate.pose().position());
      assertThat(apart.length()).isLessThan(0.01);
    } else {
      assertThat(shuffled.estimate).isEqualTo(prompt.estimate);
    }
    assertThat(shuffled.signalled("fused")).isEqualTo(200);
  }

  @Test
  void countsWhatComesTooLate() {
    Drive drive = new Drive(filter, 3, Pose.ORIGIN, List.of(gnss(time -> 3.0))).fromTruth();
    drive.run(5);

    assertThat(drive.signalled("too_late")).isEqualTo(40);
    assertThat(drive.signalled("fused")).isZero();
  }

  @Test
  void learnsTheScaleOfLateRangesToAnchorsAtDifferentHeights() {
    Drive drive = new Drive(filter, 4, Pose.ORIGIN, List.of(ranges())).fromTruth();
    drive.run(5);

    assertThat(drive.run(30).position()).isLessThan(0.03);
    assertThat(drive.estimate.bias("uwb.scale", 1)).isCloseTo(RANGE_SCALE, within(0.002));
  }

  @Test
  void learnsTheGyrosBiasAtRestAndThenSteersByIt() {
    Drive drive = new Drive(filter, 5, Pose.ORIGIN, List.of(gyro())).fromTruth();
    drive.plan = time -> time < 10 ? Twist.ZERO : new Twist(1, 0.5);
    drive.run(10);
    assertThat(drive.estimate.bias("gyro.bias", 0)).isCloseTo(GYRO_BIAS, within(0.001));

    assertThat(drive.run(20).heading()).isLessThan(1);
  }

  @Test
  void noisyWheelsAtRestTeachNoScale() {
    Drive drive =
        new Drive(filter, 6, Pose.ORIGIN, List.of(gnss(), compass(), wheels())).fromTruth();
    drive.plan = time -> Twist.ZERO;
    drive.run(120);

    assertThat(drive.estimate.bias(Bias.TURN_SCALE, 1)).isCloseTo(1, within(0.1));
    assertThat(drive.estimate.bias(Bias.DISTANCE_SCALE, 1))
        .isCloseTo(1, within(draws ? 0.03 : 0.01));
  }

  @Test
  void goesOnAsSensorsComeAndGo() {
    Drive drive = new Drive(filter, 7, Pose.ORIGIN, List.of()).fromTruth();
    for (List<Consumer<Drive>> sensors :
        List.of(
            List.of(gnss(), wheels()),
            List.of(gnss(), compass()),
            List.of(ranges(), gyro(), wheels()),
            List.of(bearings()),
            List.of(gnss(), compass(), gyro(), ranges()))) {
      drive.sensors.clear();
      drive.sensors.addAll(sensors);
      Drive.Score score = drive.run(10);
      assertThat(score.position()).isLessThan(0.06);
      assertThat(score.empty()).isZero();
    }
    assertThat(drive.signalled("recovered")).isZero();
  }

  @Test
  void growsHonestlyUncertainWithoutInputAndThenRecovers() {
    Drive drive = new Drive(filter, 8, Pose.ORIGIN, List.of(gnss(), compass(), wheels(), gyro()));
    drive.run(20);
    drive.sensors.clear();

    assertThat(drive.run(600).worstSigmas()).isLessThan(5);
    assertThat(drive.estimate.covariance().isFinite()).isTrue();
    assertThat(drive.estimate.positionSigma()).isGreaterThan(1);

    drive.sensors.addAll(List.of(gnss(), compass()));
    drive.run(8);
    assertThat(drive.run(10).position()).isLessThan(0.012);
  }

  @Test
  void ridesThroughADisturbedCompass() {
    Drive drive =
        new Drive(
            filter,
            9,
            Pose.ORIGIN,
            List.of(ranges(), compass(time -> time > 20 && time < 28 ? 20.0 : 0)));
    drive.run(20);

    assertThat(drive.run(15).heading()).isLessThan(1.2);
  }

  @Test
  void keepsAGivenHeadingThroughADisturbanceThatOutlastsTheCompassesAgreement() {
    Consumer<Drive> compass = compass(time -> time > 1.5 && time < 21 ? 30.0 : 0);
    Drive drive = new Drive(filter, 9, Pose.ORIGIN, List.of(wheels(), gyro(), compass)).fromTruth();

    assertThat(drive.run(25).heading()).isLessThan(5);
    assertThat(drive.signalled("recovered")).isZero();
  }

  @Test
  void keepsAHeadingThatThePathBoreOutWhenItStopsInADisturbance() {
    Consumer<Drive> compass = compass(time -> time > 4 && time < 14 ? 20.0 : 0);
    Drive drive = new Drive(filter, 9, Pose.ORIGIN, List.of(ranges(), compass));
    drive.plan = time -> time < 5 ? new Twist(1, 0) : Twist.ZERO;
    drive.run(4);

    assertThat(drive.run(12).heading()).isLessThan(3);
  }

  @Test
  void takesALastingChangeOfTheCompassAsItsOffset() {
    Drive drive =
        new Drive(filter, 10, Pose.ORIGIN, List.of(gnss(), compass(time -> time > 20 ? 20.0 : 0)));
    drive.run(20);

    assertThat(drive.run(30).heading()).isLessThan(1);
    assertThat(drive.estimate.bias("compass.offset", 0))
        .isCloseTo(COMPASS_OFFSET + Math.toRadians(20), within(0.01));
  }

  @Test
  void carriesAnotherEstimatorsBiasAndRefinesItThroughTheCovariance() {
    Numbers covariance = Numbers.of(1, 0, 0, 0.5, 0, 1, 0, 0, 0, 0, 1e-4, 0, 0.5, 0, 0, 1);
    Estimate handed =
        new Estimate(0, Pose.of(1, 0, 0), Twist.ZERO, List.of(new Bias("tide", 7)), covariance);
    Drive drive = new Drive(filter, 11, Pose.ORIGIN, List.of(gnss())).from(handed);
    drive.run(2);

    assertThat(drive.estimate.bias("tide", 0)).isCloseTo(6.5, within(draws ? 0.85 : 0.02));
  }

  @Test
  void fusesAnOutsidersKindAndLearnsItsBias() {
    Drive drive =
        new Drive(filter, 12, Pose.ORIGIN, List.of(gnss(), FusionChecks::sun)).fromTruth();
    drive.models.put("sun", new SunModel());
    drive.run(10);

    assertThat(drive.run(20).heading()).isLessThan(draws ? 0.18 : 0.15);
    assertThat(drive.estimate.bias("sun.twist", 0)).isCloseTo(0.1, within(0.005));
  }

  @Test
  void countsWhatNoModelExplains() {
    Drive drive = new Drive(filter, 13, Pose.ORIGIN, List.of(FusionChecks::sun)).fromTruth();
    drive.sensors.add(it -> it.send(Kinds.RANGE, "uwb", MAST, "nowhere", 0, 0.1, 5));
    drive.sensors.add(it -> it.send(Kinds.POSITION, "gnss", MAST, "", 0, 0.1, 5));
    drive.run(1);
    drive.models.put(
        "sun",
        new SunModel() {
          @Override
          public Optional<Numbers> predict(Measurement measurement, State state) {
            return Optional.of(Numbers.of(drive.time() < 1.5 ? Double.NaN : state.bias("unheard")));
          }
        });

    assertThat(drive.run(1).empty()).isZero();
    assertThat(drive.signalled("unexplained")).as("the last is on its way").isEqualTo(3 * 40 - 1);
  }

  @Test
  void survivesReadingsThatClaimToBeExactOrAreAbsurd() {
    Drive drive = new Drive(filter, 14, Pose.ORIGIN, List.of(gnss())).fromTruth();
    drive.sensors.add(
        it -> it.send(Kinds.POSITION, "ideal", Mount.CENTRE, "", 0, 0, it.truth.x(), it.truth.y()));
    drive.sensors.add(it -> it.send(Kinds.RANGE, "uwb", MAST, "a0", 0, 0.1, 1e200));

    assertThat(drive.run(10).position()).isLessThan(0.01);
    assertThat(drive.estimate.covariance().isFinite()).isTrue();
  }

  private static void sun(Drive drive) {
    double angle = Rotation.wrap(2 - drive.truth.heading().radians() + 0.1);
    drive.send("sun", "sun", Mount.CENTRE, "", 0.05, 0.001, angle);
  }

  private static class SunModel implements MeasurementModel {
    @Override
    public String kind() {
      return "sun";
    }

    @Override
    public Optional<Numbers> predict(Measurement measurement, State state) {
      double angle = 2 - state.pose().heading().radians() + state.bias("sun.twist");
      return Optional.of(Numbers.of(Rotation.wrap(angle)));
    }

    @Override
    public boolean isAngle(int index) {
      return true;
    }

    @Override
    public List<Bias.Prior> biases(Measurement measurement) {
      return List.of(new Bias.Prior("sun.twist", 0, 0.2, 0));
    }
  }
}
