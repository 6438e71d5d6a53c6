package dev.underway.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.tests.plugins.Saboteurs;
import dev.underway.tests.support.Jars;
import dev.underway.tests.support.LauncherTest;
import dev.underway.tests.support.Results;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ExperimentIT extends LauncherTest {
  @Test
  void namesTheBetterEstimator() {
    Results results = underway.drive("ab field estimator dead-reckoning ekf --fast");
    results.result().succeeded();
    assertThat(results.folder().resolve("ab.json")).content().contains("\"winner\" : \"ekf\"");
    String sentence = results.result().out().lines().reduce((a, b) -> b).orElseThrow();
    assertThat(results.folder().resolve("report.html"))
        .content()
        .contains(sentence)
        .doesNotContain("During the drive");

    // By a capture that equals the estimate, neither has an error.
    StringBuilder csv = new StringBuilder("t,x,y\n");
    results.trace().stream()
        .filter(Results.Row::isLocated)
        .forEach(
            it -> csv.append("%s,%s,%s\n".formatted(it.text("t"), it.text("x"), it.text("y"))));
    Path capture = underway.write("capture.csv", csv.toString());
    assertThat(
            underway
                .run("report", results.folder(), "--offset 0 --truth", capture)
                .succeeded()
                .err())
        .containsPattern("position error +0.0 mm +0.0 mm");
  }

  @Test
  void twoVersionsOfABehaviorTakeTurns() {
    Results results =
        underway.drive(
            "ab field behavior route@0.1 route@2 --fast --duration 60 --use behavior=route@0.1 --plugin",
            Jars.reissue("route", "2.0.0", folder.resolve("route.jar")));
    assertThat(results.result().succeeded().out()).contains("too little evidence");
    assertThat(underway.run("export", results.folder(), "--table events").succeeded().out())
        .contains("route@0.1.0 -> route@2.0.0 (lent)", "route@2.0.0 -> route@0.1.0 (lent)");
  }

  @Test
  void anArmThatThrowsEndsItAndTheSlotGoesBack() {
    Results results =
        underway.drive(
            "ab field controller pure-pursuit bad-controller --fast --plugin",
            Jars.of(Saboteurs.BadController.class, "1", folder));
    assertThat(results.result().status()).isEqualTo(1);
    assertThat(results.result().out()).contains("No winner", "bad-controller threw");
    List<Results.Row> trace = results.trace();
    assertThat(trace.get(trace.size() - 1).text("controller")).isEqualTo("helmsman");
    assertThat(results.folder().resolve("report.html"))
        .content()
        .contains("ended because bad-controller threw");
  }

  @Test
  @Tag("long")
  void aPluginSeldomBeatsItself() {
    assertThat(winnersAgainst("helmsman")).filteredOn(it -> !it.isEmpty()).hasSizeLessThan(15);
  }

  @Test
  @Tag("long")
  void aControllerThatIsAFifthWorseIsFound() {
    List<String> winners = winnersAgainst("helmsman:aim_distance=0.52");
    assertThat(winners).filteredOn("A"::equals).hasSizeGreaterThanOrEqualTo(180);
  }

  private List<String> winnersAgainst(String arm) {
    String sweep = "sweep field --seeds 1-200 --ab controller helmsman " + arm;
    List<Results.Row> rows = Results.table(underway.run(sweep).succeeded().out());
    assertThat(rows).hasSize(200);
    return rows.stream().map(row -> row.text("winner_side")).toList();
  }
}
