package dev.underway.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.underway.tests.plugins.Saboteurs;
import dev.underway.tests.support.Field;
import dev.underway.tests.support.Jars;
import dev.underway.tests.support.Launcher;
import dev.underway.tests.support.LauncherTest;
import dev.underway.tests.support.Project;
import dev.underway.tests.support.Results;
import dev.underway.tests.support.Results.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadPluginsIT extends LauncherTest {
  @ParameterizedTest
  @CsvSource({
    "exception, threw java.lang.IllegalStateException",
    "error, threw java.lang.NoClassDefFoundError",
    "null, returned null",
    "nan, returned NaN",
    "hang, hung"
  })
  void theFallbacksDriveOnInTheSameCycle(String fault, String reason) {
    Results results =
        underway
            .drive(
                "run field --fast --set kernel.hang_limit=2 --plugin",
                badController(),
                "--plugin",
                Jars.of(Saboteurs.BadEstimator.class, "1", folder),
                "--use controller=bad-controller --set bad-controller.fault=" + fault,
                "--swap 9:estimator=bad-estimator --set bad-estimator.fault=" + fault)
            .completed();
    List<Row> trace = results.trace();
    assertThat(trace.get(199).cells()).containsValues("bad-controller", "bad-estimator");
    assertThat(trace.get(200).cells())
        .containsValues("10.0", "ekf")
        .doesNotContainValue("bad-controller");
    assertThat(trace.subList(190, 220)).allMatch(row -> row.number("v") > 1.2);
    assertThat(results.summary().findValuesAsText("reason"))
        .filteredOn(it -> it.contains(reason))
        .hasSize(2);
    Field.assertWithinLimits(trace.stream().map(Row::command).toList());
  }

  @Test
  void withNoFallbackLeftTheVehicleBrakesToAStop() throws IOException {
    String field = Files.readString(Project.DISTRIBUTION.resolve("scenarios/field.yaml"));
    Path alone =
        underway.write(
            "alone.yaml", field.replaceFirst("controller: \\[.*]", "controller: bad-controller"));
    Results results = underway.drive("run", alone, "--fast --plugin", badController());
    assertThat(results.result().status()).isEqualTo(1);
    assertThat(results.result().err()).contains("there is no controller");
    List<Row> trace = results.trace();
    assertThat(trace.subList(211, trace.size()))
        .isNotEmpty()
        .allMatch(row -> row.command().isZero());
    Field.assertWithinLimits(trace.stream().map(Row::command).toList());
  }

  @Test
  void inRealTimeAHungShadowIsDroppedAndAHungControllerIsReplaced() {
    Launcher.Started vehicle =
        underway.start(
            "run field --loop --plugin",
            badController(),
            "--set bad-controller.fault=hang --set bad-controller.after=0 --set kernel.hang_limit=1");
    underway.awaitStatus(status -> true);
    assertThat(underway.shell("use controller bad-controller").err()).contains("as a shadow");
    underway.shell("set bad-controller.after 1000").succeeded();
    underway.shell("use controller bad-controller").succeeded();
    assertThat(underway.shell("set bad-controller.after 0").err()).contains("rolled back");
    JsonNode status = underway.awaitStatus(it -> true);
    assertThat(status.get("mode").asText()).isEqualTo("auto");
    assertThat(vehicle.terminate().err()).contains("bad-controller hung for over 50 ms");
  }

  private Path badController() {
    return Jars.of(Saboteurs.BadController.class, "1", folder);
  }
}
