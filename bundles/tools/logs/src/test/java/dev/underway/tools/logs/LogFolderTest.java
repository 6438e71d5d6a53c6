package dev.underway.tools.logs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Site;
import dev.underway.kernel.VehicleSetup;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LogFolderTest {
  @TempDir Path folder;
  private final List<Measurement> published = new ArrayList<>();

  @BeforeEach
  void writeLog() throws IOException {
    write(
        "log.yaml",
        """
        start: {x: 1, y: 2, heading: 0.5}
        range_sigma: 0.5
        odometry: {distance_sigma: 0.1, turn_sigma: 0.2, drift_sigma: 0.3}
        """);
    write("odometry.csv", "t,distance,dheading\n0.5,-2,0\n2,1,-0.25");
    write("anchors.csv", "id,x,y,z\n7,3,4,2.5\nB,5,6,");
    write("ranges.csv", "t,anchor,range,sigma,bearing\n1,B,6,,0.25\n0.5,7.0,5,0.25,\n1,C,9,,");
  }

  @Test
  void theTruthOfATraceIsNotItsEstimate() throws IOException {
    write("trace.csv", "t,x,y,heading,true_x,true_y,true_heading\n0,1,2,1,3,4,0\n");
    Truth truth = Truth.read(folder.resolve("trace.csv"));

    assertThat(truth.positionAt(0)).contains(new Point(3, 4));
    assertThat(truth.headingAt(0).orElseThrow().radians()).isZero();
  }

  @Test
  void describesTheVehicleAndTheSite() {
    LogFolder log = LogFolder.read(folder);
    VehicleSetup setup = log.setup();
    assertThat(setup.drivers()).containsOnlyKeys("odometry", "ranges");
    assertThat(setup.site().anchors()).containsEntry("7", new Site.Anchor(new Point(3, 4), 2.5));
    assertThat(setup.start().map(Estimate::pose)).contains(Pose.of(1, 2, 0.5));
    assertThat(log.pace().times().toArray()).containsExactly(0.5, 2);
    assertThat(log.truth().isEmpty()).isTrue();
    assertThat(log.warnings()).singleElement().asString().contains("'C' is not in anchors.csv");
  }

  @Test
  void odometryVariancesGrowWithTheStep() {
    driver(LogFolder.read(folder).driver(), "odometry", true).poll(2);
    assertThat(published.get(0).variances().toArray())
        .containsExactly(new double[] {0.01 * 2, 0.09 * 0.5}, within(1e-12));
    assertThat(published.get(1).variances().toArray())
        .containsExactly(new double[] {0.01, 0.04 * 0.25 + 0.09 * 1.5}, within(1e-12));
  }

  @Test
  void playsEachReadingOnceAndNeverEarly() {
    Driver.Plugin plugin = LogFolder.read(folder).driver();
    driver(plugin, "ranges", true).poll(0.5);
    assertThat(published).extracting(Measurement::target).containsExactly("7");
    driver(plugin, "ranges", true).poll(2);
    assertThat(published)
        .extracting(Measurement::kind)
        .containsExactly(Kinds.RANGE, Kinds.RANGE, Kinds.BEARING);
    assertThat(published)
        .extracting(it -> it.variance(0))
        .containsExactly(0.0625, 0.25, 0.05 * 0.05);
  }

  @Test
  void playsRangesAlone() {
    driver(LogFolder.read(folder).driver(), "ranges", false).poll(2);
    assertThat(published).extracting(Measurement::kind).containsExactly(Kinds.RANGE, Kinds.RANGE);
  }

  @Test
  void interpolatesTheTruthTheShortWayRound() throws IOException {
    write("truth.csv", "t,x,y,heading\n0,0,0,3\n2,4,8,-3\n3,5,8,");
    Truth truth = LogFolder.read(folder).truth();
    assertThat(truth.positionAt(0.5)).contains(new Point(1, 2));
    assertThat(truth.headingAt(1).orElseThrow().cos()).isCloseTo(-1, within(1e-12));
    assertThat(truth.headingAt(2.5)).isEmpty();
    assertThat(truth.positionAt(3)).contains(new Point(5, 8));
    assertThat(truth.positionAt(3.1)).isEmpty();
  }

  @Test
  void inventsNoTruthInADropout() throws IOException {
    write("truth.csv", "t,x,y\n0,0,0\n1,0,0\n2,0,0\n3,0,0\n4,0,0\n5,0,0\n6,0,0\n100,9,9");
    assertThat(LogFolder.read(folder).truth().positionAt(50)).isEmpty();
  }

  @Test
  void aClockThatDidNotStartWithTheLogAddsNoUncertainty() throws IOException {
    write("odometry.csv", "t,distance,dheading\n1700000001,0,0\n1700000002,0,0");
    assertThat(LogFolder.read(folder).setup().start().map(Estimate::time)).contains(1.7e9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          odometry.csv => t,distance,dheading/2,0,0/1,0,0 => odometry.csv:3: t goes back
          odometry.csv => t,distance,dheading             => the table has no rows
          anchors.csv  => id,x,y/7,0,0/7,1,1              => anchors.csv:3: anchor '7' has two
          anchors.csv  => id,x,y/9,0,0                    => no row can be used
          ranges.csv   => t,anchor,range,sigma/1,7,5,0    => ranges.csv:2: the range has no usable
          log.yaml     => range_sgima: 1                  => did you mean 'range_sigma'
          """)
  void namesTheCause(String file, String rows, String message) throws IOException {
    write(file, rows.replace('/', '\n'));
    assertThatThrownBy(() -> LogFolder.read(folder))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(message);
  }

  @Test
  void readsRealLogsInFull() throws IOException {
    Path logs = Path.of(System.getProperty("underway.root", "."), "../shared/data/ranging");
    assumeTrue(Files.isDirectory(logs), "the real logs are absent");
    for (String name : List.of("plaza1", "labyrinth", "mrclam6-robot1")) {
      LogFolder log = LogFolder.read(logs.resolve(name));
      int rows = Files.readAllLines(logs.resolve(name).resolve("odometry.csv")).size() - 1;
      assertThat(log.pace().times().toArray()).hasSize(rows);
      assertThat(Arrays.stream(log.pace().times().toArray()))
          .allMatch(time -> log.truth().positionAt(time).isPresent());
      assertThat(log.warnings()).isEmpty();
    }
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  private Driver driver(Driver.Plugin plugin, String name, boolean bearings) {
    Device device = LogFolder.read(folder).setup().vehicle().device(name).orElseThrow();
    ClassLoader loader = getClass().getClassLoader();
    Object config =
        Proxy.newProxyInstance(
            loader, new Class<?>[] {LogPlayer.Config.class}, (proxy, method, args) -> bearings);
    return plugin.create(
        (DriverContext)
            Proxy.newProxyInstance(
                loader,
                new Class<?>[] {DriverContext.class},
                (proxy, method, args) ->
                    switch (method.getName()) {
                      case "device" -> device;
                      case "parameters" -> config;
                      case "publish" -> published.add((Measurement) args[0]);
                      default -> null;
                    }));
  }
}
