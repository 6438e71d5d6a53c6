package dev.underway.tools.calibration.iron;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Rotation;
import dev.underway.files.TextFile;
import dev.underway.files.yaml.Yaml;
import dev.underway.math.compass.CompassCalibration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IronFitTest {
  private static List<double[]> real(String name) {
    Path file = Path.of(System.getProperty("underway.root"), "../shared/data/magnetometer", name);
    assumeTrue(Files.exists(file), "no recording at " + file);
    return FieldLog.read(TextFile.read(file));
  }

  /** A field of any direction, as a distorted and noisy sensor reads it. */
  private static double[] sensed(double x, double y, double z, Random random) {
    return new double[] {
      300 + 170 * (1.1 * x + 0.08 * y + 0.05 * z) + 1.5 * random.nextGaussian(),
      -40 + 170 * (0.08 * x + 0.85 * y) + 1.5 * random.nextGaussian(),
      25 + 170 * (0.05 * x + z) + 1.5 * random.nextGaussian()
    };
  }

  /** A level vehicle at 20 Hz, whose compass degausses every 3 s. */
  private static List<double[]> turning(int count, DoubleFunction<Double> degrees, int seed) {
    Random random = new Random(seed);
    List<double[]> readings = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Point field = Rotation.ofDegrees(37.0 * seed + degrees.apply((double) i / count)).unit();
      int phase = (i + 7 * seed) % 60;
      double x = field.x() + (phase < 2 ? 0.21 : 0);
      readings.add(sensed(x, field.y() + (phase == 2 || phase == 3 ? 0.21 : 0), 0, random));
    }
    return readings;
  }

  private static List<double[]> tumbling(double lowestZ) {
    Random random = new Random(3);
    List<double[]> readings = new ArrayList<>();
    for (int i = 0; i < 600; i++) {
      double z = random.nextDouble(lowestZ, 1);
      Point level = new Rotation(random.nextDouble(7)).unit().times(Math.sqrt(1 - z * z));
      readings.add(sensed(level.x(), level.y(), z, random));
    }
    return readings;
  }

  private static double worstHeadingError(IronFit fit) {
    CompassCalibration calibration = CompassCalibration.of(fit.calibration());
    return IntStream.range(0, 360)
        .mapToObj(Rotation::ofDegrees)
        .mapToDouble(
            it -> {
              double x = 300 + 170 * (1.1 * it.cos() + 0.08 * it.sin());
              Point raw = new Point(x, -40 + 170 * (0.08 * it.cos() + 0.85 * it.sin()));
              return Math.abs(calibration.corrected(raw).direction().minus(it).degrees());
            })
        .max()
        .orElseThrow();
  }

  private static void assertOffset(IronFit fit, double tolerance, double... offset) {
    assertThat(fit.dimensions()).isEqualTo(offset.length);
    for (int i = 0; i < offset.length; i++) {
      assertThat(fit.calibration().get("offset_" + "xyz".charAt(i)))
          .isCloseTo(offset[i], within(tolerance));
    }
  }

  @Test
  void aRealSensorTurnedAboutZGetsAnEllipse() {
    IronFit fit = IronFit.of(real("hmc5883l.csv"));
    assertOffset(fit, 1.5, 40.5, -89.0);
    assertThat(fit.rawSpread()).isCloseTo(0.38, within(0.01));
    assertThat(fit.spread()).isLessThan(0.021);
  }

  @Test
  void aRealSensorTurnedEveryWayGetsAnEllipsoid() {
    IronFit fit = IronFit.of(real("fxos8700.csv"));
    assertOffset(fit, 0.2, 28.56, -39.98, -27.43);
    assertThat(fit.rawSpread()).isCloseTo(0.31, within(0.01));
    assertThat(fit.spread()).isLessThan(0.0225);
  }

  @Test
  void degaussingDoesNotPullTheFitAside() {
    for (int seed = 0; seed < 20; seed++) {
      IronFit fit = IronFit.of(turning(1200, share -> 720 * share, seed));
      assertOffset(fit, 1, 300, -40);
      assertThat(worstHeadingError(fit)).isLessThan(0.4);
    }
  }

  @Test
  void standingForMostOfTheLogAndOverflowsDoNoHarm() {
    for (int seed = 0; seed < 10; seed++) {
      List<double[]> readings =
          turning(8000, share -> 360 * Math.max(0, share - 0.95) / 0.05, seed);
      readings.set(11, new double[] {-4096, -4096, -4096});
      readings.set(7900, new double[] {1e300, 0, 0});
      assertThat(worstHeadingError(IronFit.of(readings))).isLessThan(0.7);
    }
  }

  @Test
  void halfASphereIsEnoughForThreeDimensions() {
    assertOffset(IronFit.of(tumbling(-1)), 1, 300, -40, 25);
    assertOffset(IronFit.of(tumbling(0)), 8, 300, -40, 25);
  }

  @Test
  void theUnitDoesNotMatter() {
    List<double[]> tesla =
        tumbling(-1).stream().map(it -> Arrays.stream(it).map(x -> x * 1e-7).toArray()).toList();
    assertOffset(IronFit.of(tesla), 1e-7, 300e-7, -40e-7, 25e-7);
  }

  @Test
  void saysWhenTheVehicleWasNotTurnedEnough() {
    List<List<double[]>> logs = new ArrayList<>();
    for (int turn = 0; turn <= 240; turn += 10) {
      double degrees = turn;
      for (int count : new int[] {40, 200, 1500}) {
        logs.add(turning(count, share -> degrees * share, turn + count));
      }
    }
    logs.add(Collections.nCopies(100, new double[] {1, 2, 3}));
    logs.add(IntStream.range(0, 100).mapToObj(i -> new double[] {i, 2.0 * i, 0}).toList());
    logs.add(turning(10, share -> 360 * share, 1));
    logs.add(tumbling(0.8));
    for (List<double[]> log : logs) {
      assertThatThrownBy(() -> IronFit.of(log), "log %d", logs.indexOf(log))
          .isInstanceOf(RefusedException.class)
          .hasMessageContaining("not turned enough");
    }
  }

  @Test
  void theYamlIsACalibrationThatAVehicleFileTakes(@TempDir Path folder) throws IOException {
    for (List<double[]> log : List.of(tumbling(-1), turning(600, share -> 360 * share, 1))) {
      IronFit fit = IronFit.of(log);
      Yaml yaml = Yaml.read(Files.writeString(folder.resolve("fit.yaml"), fit.yaml()));
      Map<String, Yaml> printed = yaml.map("calibration").entries("calibration");
      assertThat(printed.keySet()).hasSizeGreaterThan(5).isSubsetOf(CompassCalibration.KEYS);
      printed.forEach(
          (key, value) ->
              assertThat(fit.calibration().get(key)).isCloseTo(value.number(), within(1e-3)));
    }
  }

  @Test
  void readsTheUsualHeadersAndNone() {
    for (String csv :
        List.of("t;Mx (uT);My (uT);Mz (uT)\n0;1,5;2;3\n1;;;\n", "1.5,2,3\n", "z,y,x\n3,2,1.5")) {
      assertThat(FieldLog.read(TextFile.of("log.csv", csv.getBytes(UTF_8))))
          .containsExactly(new double[] {1.5, 2, 3});
    }
  }
}
