package dev.underway.simulation.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polygon;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Mount;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SensorsTest {
  private static final Pose NORTH = Pose.of(10, 20, Math.PI / 2);

  private static Body body(long seed) {
    return new World(seed)
        .place(
            "a",
            Polygon.rectangle(1, 1),
            new SkidSteer(0.34, 2.59, 2.12, 2.73, 0.7, 0.7, 0, 1, 100),
            NORTH);
  }

  private static Device device(double latency, double sigma) {
    Mount mount = new Mount(-0.45, 0.3, 0, Rotation.ZERO);
    return new Device("d", "any", mount, 20, latency, sigma, Map.of());
  }

  private static List<Sampler.Sample> samples(Body body, Device device, int count) {
    Sampler sampler = new Sampler(body, device);
    List<Sampler.Sample> samples = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      samples.addAll(sampler.arrivedBy(i * 0.05));
    }
    return samples;
  }

  private static List<Point> fields(long seed, double sigma, double degaussShare, int count) {
    var flaws =
        new Magnetometer.Flaws(
            100,
            new Point(-36.5, 12.5),
            new Point(1.005, 0.851),
            Rotation.ofDegrees(4),
            3,
            0.2,
            degaussShare);
    Body body = body(seed);
    Magnetometer sensor = new Magnetometer(body, device(0, sigma), flaws);
    return samples(body, device(0, sigma), count).stream().map(sensor::field).toList();
  }

  private static double heading(Point raw) {
    return Math.toDegrees(Math.atan2((raw.y() - 12.5) * 0.851, (raw.x() + 36.5) * 1.005));
  }

  @Test
  void aSampleIsOfTheAntennaOneLatencyAgo() {
    Body body = body(1);
    body.drive(Actuator.LEFT, 2.5);
    body.drive(Actuator.RIGHT, 2.5);
    List<Sampler.Sample> samples = samples(body, device(0.05, 0), 22);
    assertThat(samples).hasSize(21);
    Sampler.Sample last = samples.get(20);
    assertThat(last.time()).isEqualTo(1);
    assertThat(last.arrival()).isCloseTo(1.05, within(1e-9));
    assertThat(last.pose().position().distanceTo(new Point(9.7, 20 - 0.45 + 1.06)))
        .isLessThan(1e-9);
  }

  @Test
  void fixesHaveTheDevicesNoise() {
    Body body = body(1);
    Receiver receiver = new Receiver(body, device(0, 0.01));
    var squares =
        samples(body, device(0, 0.01), 2000).stream()
            .mapToDouble(sample -> Math.pow(receiver.fix(sample).x() - 9.7, 2));
    assertThat(Math.sqrt(squares.average().orElseThrow())).isCloseTo(0.01, within(0.0005));
  }

  @Test
  void correlatedFixesKeepTheirSigmaAndStayAlikeForTheirTime() {
    Body body = body(1);
    Receiver receiver = new Receiver(body, device(0, 2), 0.5);
    double[] errors =
        samples(body, device(0, 2), 10_000).stream()
            .mapToDouble(sample -> receiver.fix(sample).x() - 9.7)
            .toArray();
    var squares = Arrays.stream(errors).map(error -> error * error);
    var products = IntStream.range(10, errors.length).mapToDouble(i -> errors[i] * errors[i - 10]);
    assertThat(squares.average().orElseThrow()).isCloseTo(4, within(0.4));
    assertThat(products.average().orElseThrow()).isCloseTo(4 / Math.E, within(0.4));
  }

  @Test
  void theCompassIsMountedUpToFourDegreesOff() {
    var errors =
        IntStream.rangeClosed(1, 100)
            .mapToDouble(seed -> heading(fields(seed, 0, 0, 1).get(0)))
            .summaryStatistics();
    assertThat(errors.getMin()).isBetween(-4.0, -3.6);
    assertThat(errors.getMax()).isBetween(3.6, 4.0);
  }

  @Test
  void theHeadingHasTheDevicesNoise() {
    double clean = heading(fields(1, 0, 0, 1).get(0));
    var squares =
        fields(1, Math.toRadians(0.5), 0, 2000).stream()
            .mapToDouble(raw -> Math.pow(heading(raw) - clean, 2));
    assertThat(Math.sqrt(squares.average().orElseThrow())).isCloseTo(0.5, within(0.025));
  }

  @Test
  void degaussingAddsToXAndThenToYEveryThreeSeconds() {
    Point clean = fields(1, 0, 0, 1).get(0);
    String pattern =
        fields(1, 0, 0.21, 180).stream()
            .map(raw -> raw.minus(clean))
            .map(it -> Math.round(it.x()) == 21 ? "x" : Math.round(it.y()) == 21 ? "y" : "-")
            .collect(Collectors.joining());
    assertThat(pattern).contains("xxyy" + "-".repeat(56) + "xxyy");
  }
}
