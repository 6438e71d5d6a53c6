package dev.underway.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.GeoPoint;
import dev.underway.api.geometry.LocalFrame;
import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.guidance.Mission;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Mount;
import dev.underway.kernel.Setting;
import dev.underway.kernel.VehicleSetup;
import dev.underway.simulation.world.Shape;
import dev.underway.simulation.world.SkidSteer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenariosTest {
  static final Path SHIPPED = Path.of(System.getProperty("underway.root"), "run", "scenarios");

  private static final String FENCED =
      """
      site:
        origin: {latitude: 57, longitude: 10}
        fence: [[-5, -5], [50, -5], {latitude: 57.001, longitude: 10}]""";

  private final Scenarios scenarios = new Scenarios(SHIPPED, warning -> {});
  @TempDir Path folder;

  /** A copy of the shipped field.yaml alone, with each pattern replaced by the text after it. */
  private String copy(String... edits) throws IOException {
    String text = Files.readString(SHIPPED.resolve("field.yaml"));
    for (int i = 0; i < edits.length; i += 2) {
      assertThat(text).containsPattern(edits[i]);
      text = text.replaceFirst(edits[i], edits[i + 1]);
    }
    return Files.writeString(folder.resolve("mine.yaml"), text).toString();
  }

  @Test
  void goalsHaveAToleranceAndRoutesHaveNone() throws IOException {
    Scenario goals = scenarios.load(copy("route:", "goals:"), Job.AS_WRITTEN);
    assertThat(goals.setup().mission().orElseThrow().tolerance()).isEqualTo(0.3);
    String stated = copy("route:", "start: {at: [3, 4], heading_deg: 0}\ngoals:");
    assertThat(scenarios.load(stated, Job.AS_WRITTEN).simulation().orElseThrow().start())
        .isEqualTo(Pose.of(3, 4, 0));
    assertThatThrownBy(() -> scenarios.load(copy("loop: false", "tolerance: 1"), Job.AS_WRITTEN))
        .hasMessageContaining("a tolerance is for 'goals'");
  }

  @Test
  void obstaclesAreShapesOrFilesAndTheCommandLineReplacesThem() throws IOException {
    Path posts = Files.writeString(folder.resolve("posts.csv"), "x;y;radius (cm)\r\n1,5;2;10\r\n");
    String scenario =
        copy(
            "world:",
            "world:\n  obstacles: [posts.csv, {box: [5, 5], length: 1, width: 2}, {line: [[0, 9], [1, 9]], width: 0.2}]");
    Shape post = Shape.circle(new Point(1.5, 2), 0.1);
    assertThat(
            scenarios
                .load(scenario, Job.AS_WRITTEN)
                .simulation()
                .orElseThrow()
                .scenery()
                .obstacles())
        .hasSize(6)
        .contains(
            post,
            new Shape(new Point(5.5, 6), new Point(4.5, 6), 0),
            new Shape(new Point(0, 9), new Point(1, 9), 0.1));

    Job job = new Job(Optional.empty(), Optional.of(posts), OptionalDouble.empty(), false, false);
    assertThat(scenarios.load(scenario, job).simulation().orElseThrow().scenery().obstacles())
        .containsExactly(post);
    assertThatThrownBy(() -> scenarios.load("field-hardware", job))
        .hasMessageContaining("--world needs a simulation");
    Files.writeString(posts, "x,y,radius\n1,2,-1\n");
    assertThatThrownBy(() -> scenarios.load(scenario, job))
        .hasMessageContaining("posts.csv:2")
        .hasMessageContaining("above zero");
  }

  private Job along(String csv) throws IOException {
    Path route = Files.writeString(folder.resolve("route.csv"), csv);
    return new Job(Optional.of(route), Optional.empty(), OptionalDouble.of(0.7), true, false);
  }

  private static List<Point> fence(Scenario scenario) {
    return scenario.setup().site().fence().orElseThrow().corners();
  }

  @Test
  void fieldIsAsHardAsItsDescription() {
    Scenario field = scenarios.load("field", Job.AS_WRITTEN);
    VehicleSetup setup = field.setup();
    assertThat(field.period()).isEqualTo(0.05);
    assertThat(field.simulation().orElseThrow().physics())
        .isEqualTo(new SkidSteer(0.34, 2.59, 2.12, 2.73, 0.6, 0.8, 0.02, 1, 0.5));
    assertThat(setup.vehicle().device("gnss"))
        .contains(
            new Device(
                "gnss", "gnss", new Mount(-0.45, 0.3, 0, Rotation.ZERO), 20, 0.05, 0.01, Map.of()));
    assertThat(setup.drivers().values())
        .extracting(Setting::value)
        .containsExactly("sim-gnss", "sim-compass", "sim-motor", "sim-motor");
    assertThat(setup.parameters().get("compass.degauss_share").value()).isEqualTo("0.21");
    assertThat(setup.parameters().get("compass.mount_error_deg").value()).isEqualTo("4");
    assertThat(setup.start()).isEmpty();
    assertThat(setup.departure()).isEqualTo(VehicleSetup.Departure.AUTO);
  }

  @Test
  void aCopyRunsAnywhereAndItsSettingsKnowTheirLines() throws IOException {
    String file = copy("parameters: \\{\\}", "parameters: {a.b: 1, c: {d: two}}");
    VehicleSetup setup = scenarios.load(file, Job.AS_WRITTEN).setup();
    assertThat(setup.parameters())
        .containsEntry("a.b", new Setting("1", file + ":24"))
        .containsEntry("c.d", new Setting("two", file + ":24"));
  }

  @Test
  void withoutAWorldTheHardwaresDriversRunAndTheVehicleHolds() throws IOException {
    String vehicle =
        Files.readString(SHIPPED.resolve("vehicles/altar.yaml"))
            .replace("port: /dev/underway/gnss", "baud: 9600");
    Files.writeString(folder.resolve("robot.yaml"), vehicle);
    String file = copy("vehicle: altar", "vehicle: robot.yaml", "(?s)\nworld:.*", "");
    Scenario scenario = scenarios.load(file, Job.AS_WRITTEN);
    assertThat(scenario.simulation()).isEmpty();
    assertThat(scenario.setup().departure()).isEqualTo(VehicleSetup.Departure.HOLD);
    assertThat(scenario.setup().drivers().get("gnss").value()).isEqualTo("nmea");
    assertThat(scenario.setup().parameters())
        .containsKey("gnss.baud")
        .doesNotContainKey("compass.offset_x");
  }

  @Test
  void anotherRouteInMetresTakesTheSiteAndTheVehicleAlong() throws IOException {
    String file = copy("site: aalborg", FENCED + "\nstart: {at: [0, 0], heading_deg: 0}");
    Scenario scenario = scenarios.load(file, along("x,y\n500000,6000000\n499990,6000000\n"));
    Point first = new Point(500_000, 6_000_000);
    assertThat(scenario.simulation().orElseThrow().start())
        .isEqualTo(new Pose(first, new Rotation(Math.PI)));
    assertThat(scenario.setup().site().frame())
        .contains(new LocalFrame(new GeoPoint(57, 10), first));
    assertThat(fence(scenario).get(0)).isEqualTo(new Point(499_995, 5_999_995));
    assertThat(fence(scenario).get(2).y()).isCloseTo(6_000_111.4, within(0.1));
    assertThat(scenario.setup().start()).isEmpty();
    assertThat(scenario.setup().mission().orElseThrow())
        .extracting(Mission::speed, Mission::loop)
        .containsExactly(0.7, true);
  }

  @Test
  void aGeographicRouteMovesTheSitesMetresButNotItsLatitudes() throws IOException {
    Scenario scenario =
        scenarios.load(copy("site: aalborg", FENCED), along("lat,lon\n57.001,10\n57.002,10\n"));
    assertThat(fence(scenario).get(0).distanceTo(new Point(-5, -5))).isLessThan(1e-6);
    assertThat(fence(scenario).get(2).length()).isLessThan(1e-6);
  }

  @Test
  void aRealFenceNeverMoves() throws IOException {
    String file = copy("site: aalborg", FENCED, "(?s)\nworld:.*", "");
    assertThat(fence(scenarios.load(file, along("x,y\n7,7\n9,9\n"))).get(0))
        .isEqualTo(new Point(-5, -5));
    assertThat(fence(scenarios.load(file, along("lat,lon\n57.001,10\n57.002,10\n"))).get(0).y())
        .isCloseTo(-116.4, within(0.1));
  }

  @Test
  void theStatedStartIsNotTheTrueOne() throws IOException {
    String file =
        copy(
            "\nworld:",
            "\nstart: {at: [1, 2], heading_deg: 0}\nworld:\n  start: {at: [3, 4], heading_deg: 0}");
    Scenario scenario = scenarios.load(file, Job.AS_WRITTEN);
    assertThat(scenario.setup().start().orElseThrow().pose()).isEqualTo(Pose.of(1, 2, 0));
    assertThat(scenario.simulation().orElseThrow().start()).isEqualTo(Pose.of(3, 4, 0));
  }

  @Test
  void aRouteFileIsFoundBesideItsScenario() throws IOException {
    Files.writeString(folder.resolve("rows.csv"), "x,y\n1,2\n3,4\n");
    Scenario scenario =
        scenarios.load(copy("route:.*(\n  - .*)+", "route: rows.csv"), Job.AS_WRITTEN);
    assertThat(scenario.setup().mission().orElseThrow().route().line().points())
        .containsExactly(new Point(1, 2), new Point(3, 4));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          speed: 1.3     | sped: 1.3      | :16: unknown key 'sped'; did you mean 'speed'?
          speed: 1.3     | speed: -1      | :16: 'speed' must be above zero, not '-1'
          speed: 1.3     | speed:         | :16: 'speed' must be a number, not empty
          format: 1      | format: 2      | :3: format 2 needs a newer release
          vehicle: altar | vehicle: alter | :5: unknown vehicle 'alter'; did you mean 'altar'?
          site: aalborg  | site: no.yaml  | :6: there is no site file
          rate: 20       | rate: 0        | :7: 'rate' must be from 1 to 1000
          20, 0          | 20             | :11: an item of 'route' must be [x, y] or [x, y, speed]
          behavior:      | behaviour:     | :21: unknown key 'behaviour'; did you mean 'behavior'?
          model: skid-steer | model: skid-ster | :29: unknown model 'skid-ster'; did you mean 'skid-steer'?
          0.6, 0.8       | 0.8, 0.6       | :33: 'turn_factor' must be a number, or [least, most]
          compass:       | compas:        | :38: unknown key 'compas'; did you mean 'compass'?
          """)
  void aMistakeIsRefusedWithItsLine(String from, String to, String message) throws IOException {
    String file = copy(from, to);
    assertThatThrownBy(() -> scenarios.load(file, Job.AS_WRITTEN))
        .isInstanceOf(RefusedException.class)
        .hasMessageStartingWith(file + message);
  }

  @Test
  void aMistakeInTheVehicleNamesThatFile() throws IOException {
    String vehicle = Files.readString(SHIPPED.resolve("vehicles/altar.yaml"));
    Files.writeString(folder.resolve("robot.yaml"), vehicle.replace("offset_y", "ofset_y"));
    String file = copy("vehicle: altar", "vehicle: robot.yaml");
    assertThatThrownBy(() -> scenarios.load(file, Job.AS_WRITTEN))
        .hasMessageContaining("robot.yaml:32: unknown key 'ofset_y'; did you mean 'offset_y'?");
  }

  @Test
  void anUnknownScenarioSuggestsTheNearest() {
    assertThatThrownBy(() -> scenarios.load("feild", Job.AS_WRITTEN))
        .hasMessageStartingWith("unknown scenario 'feild'; did you mean 'field'?");
  }
}
