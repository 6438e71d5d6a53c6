package dev.underway.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.plugin.Described;
import dev.underway.api.sensing.MeasurementModel;
import dev.underway.testkit.Result;
import dev.underway.testkit.Trial;
import dev.underway.tests.support.LauncherTest;
import dev.underway.tests.support.Maven;
import dev.underway.tests.support.Project;
import dev.underway.tests.support.Results;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The example brings a kind of measurement that the ekf has never heard of. */
class BearingSensorIT extends LauncherTest {
  /** The time that the filter gets to work off its old error, in s. */
  private static final double SETTLING = 30;

  private static Path jar;

  @BeforeAll
  static void buildApart(@TempDir Path project) throws IOException {
    Path example = Project.ROOT.resolve("examples/bearing-sensor");
    Files.copy(example.resolve("pom.xml"), project.resolve("pom.xml"));
    try (Stream<Path> sources = Files.walk(example.resolve("src"))) {
      for (Path source : sources.toList()) {
        Files.copy(source, project.resolve(example.relativize(source)));
      }
    }
    jar = Maven.build(project, "-Dunderway.distribution=" + Project.DISTRIBUTION);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void realBearingsFromHalfwayOnHalveTheError(int robot) throws Exception {
    Path log = Project.data("ranging/mrclam6-robot" + robot);
    Trial rangesAlone = Trial.replay(log).set("ranges.bearings", false);
    Result without = rangesAlone.run();
    double half = without.score("time") / 2;
    List<String> secondHalf =
        Files.readAllLines(log.resolve("ranges.csv")).stream()
            .filter(row -> row.startsWith("t,") || Double.parseDouble(row.split(",", 2)[0]) > half)
            .toList();

    try (URLClassLoader loader = Maven.loaderOf(jar)) {
      Result with =
          rangesAlone
              .with((Described) make(loader, "Camera"))
              .withModel((MeasurementModel) make(loader, "CameraAngleModel"))
              .set("camera.file", Files.write(folder.resolve("bearings.csv"), secondHalf))
              .run();

      assertThat(with.positionErrorFrom(half + SETTLING))
          .isLessThan(without.positionErrorFrom(half + SETTLING) / 2);
    }
  }

  @Test
  void inFelixItCorrectsAStartThatIsWrong() {
    Pose truth = Pose.of(0.6, -0.4, 0.05);
    List<Point> landmarks = List.of(new Point(4, 0), new Point(-2, 3), new Point(-1, -4));
    StringBuilder log = new StringBuilder("t,anchor,bearing\n");
    for (int i = 0; i < 60; i++) {
      double angle = truth.toBody(landmarks.get(i % 3)).direction().radians();
      log.append(1 + i / 60.0).append(",m" + i % 3 + ",").append(angle).append('\n');
    }
    underway.write("bearings.csv", log.toString());
    Path scenario =
        underway.write(
            "standing.yaml",
            """
            format: 1
            rate: 20
            vehicle:
              name: bench
              kinematics: {type: differential, half_track: 0.3}
              limits: {speed: 1, acceleration: 1, braking: 1}
              footprint: {length: 1, width: 1}
              devices:
                eye: {type: camera, driver: camera}
            site:
              anchors: {m0: {at: [4, 0]}, m1: {at: [-2, 3]}, m2: {at: [-1, -4]}}
            start: {at: [0, 0], heading_deg: 0, sigma: 0.7}
            plugins: {estimator: ekf, behavior: route, controller: helmsman}
            """);

    Results run = underway.drive("run", scenario, "--duration 2.5 --plugin", jar);

    run.result().succeeded();
    List<Double> errors =
        run.trace().stream().map(row -> row.estimate().distanceTo(truth.position())).toList();
    assertThat(errors.get(0)).isGreaterThan(0.7);
    assertThat(errors.get(errors.size() - 1)).isLessThan(0.05);
  }

  private static Object make(ClassLoader loader, String name) throws ReflectiveOperationException {
    return loader.loadClass("org.example.bearing." + name).getConstructor().newInstance();
  }
}
