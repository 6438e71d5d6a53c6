package dev.underway.behaviors.lanes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polygon;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.geometry.Twist;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.sensing.Scan;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Limits;
import dev.underway.api.vehicle.Mount;
import dev.underway.api.vehicle.Vehicle;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A car with a sonar, behind something on the x axis. */
class CruiseTest {
  private static final double PERIOD = 0.05;
  private static final double FRONT = 0.25;
  private static final Device SONAR =
      new Device(
          "front",
          "sonar",
          new Mount(FRONT, 0, 0, Rotation.ZERO),
          20,
          0,
          0.01,
          Map.of(Scan.CONE, 10.0));
  private static final Vehicle CAR =
      new Vehicle(
          "car",
          new Kinematics.Ackermann(0.33, 0.42),
          new Limits(5, 3, 3, 9, 4),
          Polygon.rectangle(0.5, 0.3),
          List.of(SONAR));
  private static final Polyline STRAIGHT = new Polyline(List.of(Point.ORIGIN, new Point(200, 0)));

  private final Lookout lookout = new Lookout(CAR);
  private final Random noise = new Random(1);

  private Optional<Ahead> look(double time, double x, double speed, double gap, Polyline way) {
    Numbers values = Numbers.of(Math.min(gap + 0.01 * noise.nextGaussian(), 4), 4);
    List<Measurement> echo =
        List.of(Measurement.from(SONAR, Kinds.PROXIMITY, time, values, Numbers.NONE));
    Map<String, Object> answers = Map.of("time", time, "elapsed", PERIOD, "measurements", echo);
    Cycle cycle =
        (Cycle)
            Proxy.newProxyInstance(
                Cycle.class.getClassLoader(),
                new Class<?>[] {Cycle.class},
                (self, method, none) -> answers.get(method.getName()));
    return lookout.look(
        cycle, Estimate.of(time, Pose.of(x, 0, 0), new Twist(speed, 0), 0, 0), way, 0.1);
  }

  @Test
  void matchesASlowerCarAndStopsBehindItWhenItBrakesHard() {
    double x = 0;
    double speed = 3;
    double gap = 6;
    double leader = 1.5;
    for (int cycle = 0; cycle < 400; cycle++) {
      Polyline way = new Polyline(List.of(new Point(x, 0), new Point(x + 9, 0)));
      Optional<Ahead> ahead = look(cycle * PERIOD, x, speed, gap, way);
      if (cycle == 200) {
        assertThat(ahead.orElseThrow().speed()).isCloseTo(1.5, within(0.15));
        assertThat(speed).isCloseTo(1.5, within(0.1));
        assertThat(gap).isCloseTo(0.5 + 0.6 * 1.5, within(0.05));
      }
      double wanted = Math.min(3, ahead.map(it -> it.speedBehind(0.5, 0.6, 1.5)).orElse(3.0));
      speed += Math.max(-3 * PERIOD, Math.min(wanted - speed, 3 * PERIOD));
      leader = cycle < 200 ? leader : Math.max(0, leader - 3 * PERIOD);
      x += speed * PERIOD;
      gap += (leader - speed) * PERIOD;
      assertThat(gap).isGreaterThan(0.45);
    }
    assertThat(speed).isZero();
  }

  @Test
  void whatLiesOffTheArcIsNotInTheWay() {
    Polyline bend =
        new Polyline(
            IntStream.range(0, 30)
                .mapToObj(i -> Pose.ORIGIN.advanced(0.2 * i, 0.2 * i / 3).position())
                .toList());
    assertThat(look(0, 0, 0, 2, bend)).isEmpty();
    assertThat(look(PERIOD, 0, 0, 2, STRAIGHT).orElseThrow().gap()).isCloseTo(2, within(0.05));
  }

  @Test
  void whatIsNoLongerSeenIsSoonForgotten() {
    assertThat(look(0, 0, 0, 2, STRAIGHT)).isPresent();
    assertThat(look(0.4, 0, 0, 9, STRAIGHT)).isPresent();
    assertThat(look(0.6, 0, 0, 9, STRAIGHT)).isEmpty();
  }
}
