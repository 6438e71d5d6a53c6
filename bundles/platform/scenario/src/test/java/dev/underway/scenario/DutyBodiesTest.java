package dev.underway.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Polygon;
import dev.underway.api.geometry.Pose;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Limits;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.files.yaml.Yaml;
import dev.underway.simulation.world.Actuator;
import dev.underway.simulation.world.Body;
import dev.underway.simulation.world.DutyDriven;
import dev.underway.simulation.world.Physics;
import dev.underway.simulation.world.SkidDynamics;
import dev.underway.simulation.world.Truth;
import dev.underway.simulation.world.World;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The two bodies that take duty, with the numbers that they have when a file gives none. */
class DutyBodiesTest {
  @TempDir Path folder;

  private Physics physics(String keys) throws IOException {
    Kinematics sides = new Kinematics.Differential(0.15, true);
    Vehicle vehicle =
        new Vehicle("v", sides, new Limits(1, 1, 1, 1, 1), Polygon.rectangle(1, 1), List.of());
    return BodySection.physics(
        Yaml.read(Files.writeString(folder.resolve("body.yaml"), "{" + keys + "}")), vehicle);
  }

  private static Body driven(Physics physics, long seed, double left, double right) {
    Body body = new World(seed).place("v", Polygon.rectangle(1, 1), physics, Pose.ORIGIN);
    body.regulate(Actuator.LEFT, 0.01, time -> time < 2 ? left : 0);
    body.regulate(Actuator.RIGHT, 0.01, time -> time < 2 ? right : 0);
    return body;
  }

  private static Truth after(Physics physics, long seed, double left, double right) {
    return driven(physics, seed, left, right).at(2).orElseThrow();
  }

  private static DoubleSummaryStatistics overSeeds(
      Physics physics, double left, double right, ToDoubleFunction<Truth> figure) {
    return IntStream.rangeClosed(1, 100)
        .mapToObj(seed -> after(physics, seed, left, right))
        .mapToDouble(figure)
        .summaryStatistics();
  }

  @Test
  void theRoversVoltsAreThoseOfTheAnnex() throws IOException {
    SkidDynamics.Motors motors = ((SkidDynamics) physics("model: skid-dynamics")).motors();
    assertThat(motors.voltage(54 / 255.0)).isZero();
    assertThat(motors.voltage(80 / 255.0)).isCloseTo(5.02, within(0.01));
    assertThat(motors.voltage(-1)).isCloseTo(-10.02, within(0.01));
  }

  @Test
  void atACommandOfEightyTheRoverRunsAsInThePapersSimulation() throws IOException {
    // The paper has about 0.62 m/s, with its listing's doubled rolling resistance.
    Physics listing = physics("model: skid-dynamics, weakness: 0, rolling_friction: 0.03");
    assertThat(after(listing, 1, 80 / 255.0, 80 / 255.0).left()).isCloseTo(0.63, within(0.015));
    Physics table = physics("model: skid-dynamics, weakness: 0");
    assertThat(after(table, 1, 80 / 255.0, 80 / 255.0).left()).isCloseTo(0.647, within(0.001));
  }

  @Test
  void shearResistsATurn() throws IOException {
    // Each side loses μ m g / 2, times 0.7 for its direction and 0.85 for the shear: 0.18 m/s.
    Truth gripping = after(physics("model: skid-dynamics, weakness: 0, alpha: 1.9"), 1, -0.4, 0.4);
    Truth free =
        after(
            physics("model: skid-dynamics, weakness: 0, alpha: 1.9, sliding_friction: 0"),
            1,
            -0.4,
            0.4);
    assertThat(free.right() - gripping.right()).isCloseTo(0.18, within(0.005));
    assertThat(gripping.motion().turnRate()).isPositive();
  }

  @Test
  void theRoverDiffersBySeed() throws IOException {
    Physics rover = physics("model: skid-dynamics");
    var alpha =
        overSeeds(rover, 0.3, 0.6, it -> (it.right() - it.left()) / 0.131 / it.motion().turnRate());
    assertThat(alpha.getMin()).isBetween(1.7, 1.73);
    assertThat(alpha.getMax()).isBetween(2.07, 2.1);
    var unequal = overSeeds(rover, 1, 1, it -> it.right() / it.left() - 1);
    assertThat(unequal.getMin()).isBetween(-0.05, -0.03);
    assertThat(unequal.getMax()).isBetween(0.03, 0.053);
  }

  @Test
  void anEncoderCountsWholeEdges() throws IOException {
    DutyDriven rover = (DutyDriven) physics("model: skid-dynamics");
    Truth truth = after(rover, 1, 0.5, 0.5);
    double counted = rover.counted(truth, Actuator.LEFT);
    assertThat(Math.IEEEremainder(counted, 2 * Math.PI * 0.034 / 40)).isCloseTo(0, within(1e-9));
    assertThat(counted).isCloseTo(truth.leftTravel(), within(0.0027));
  }

  @Test
  void theRobotsWheelsDifferInSizeAndSlip() throws IOException {
    var size =
        overSeeds(
            physics("model: differential-drive"),
            1,
            1,
            it -> (it.motion().speed() + 0.15 * it.motion().turnRate()) / it.right());
    assertThat(size.getMin()).isBetween(0.98, 0.983);
    assertThat(size.getMax()).isBetween(1.017, 1.02);
    // The heading takes the slip of both wheels, over the track.
    var variance =
        overSeeds(
            physics("model: differential-drive, radius_error: 0"),
            1,
            1,
            it -> Math.pow(it.pose().heading().radians() * 0.3, 2) / 2 / it.leftTravel());
    assertThat(Math.sqrt(variance.getAverage())).isCloseTo(0.01, within(0.0015));
  }

  @Test
  void bothComeToACompleteStop() throws IOException {
    for (String model : List.of("skid-dynamics", "differential-drive")) {
      assertThat(driven(physics("model: " + model), 1, 1, -0.4).at(2.5).orElseThrow().stands())
          .as(model)
          .isTrue();
    }
  }

  @Test
  void wrongNumbersAreRefused() {
    assertThatThrownBy(() -> physics("model: skid-dynamics, edges: 0"))
        .hasMessageContaining("'edges' must be above zero");
    assertThatThrownBy(() -> physics("model: skid-dynamics, mass: 0.001"))
        .hasMessageContaining("too light");
    assertThatThrownBy(() -> physics("model: differential-drive, slipp: 1"))
        .hasMessageContaining("'slip'");
  }
}
