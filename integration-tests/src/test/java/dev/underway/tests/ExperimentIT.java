package dev.underway.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.tests.plugins.Saboteurs;
import dev.underway.tests.support.Jars;
import dev.underway.tests.support.LauncherTest;
import dev.underway.tests.support.Results;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ExperimentIT extends LauncherTest {
  @Test
  void namesTheBetterEstimator() {
    Results results = underway.drive("ab field estimator dead-reckoning ekf --fast");
    results.result().succeeded();
    assertThat(results.folder().resolve("ab.json")).content().contains("\"winner\" : \"ekf\"");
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
  }

  @Test
  @Tag("long")
  void aPluginSeldomBeatsItself() {
    assertThat(winnersAgainst("helmsman")).filteredOn(it -> !it.isEmpty()).hasSizeLessThan(15);
  }

  @Test
  @Tag("long")
  void aControllerThatIsAFifthWorseIsFound() {
    List<String> winners = winnersAgainst("helmsman:aim_distance=0.68");
    assertThat(winners).filteredOn("A"::equals).hasSizeGreaterThanOrEqualTo(180);
  }

  private List<String> winnersAgainst(String arm) {
    String sweep = "sweep field --seeds 1-200 --ab controller helmsman " + arm;
    List<Results.Row> rows = Results.table(underway.run(sweep).succeeded().out());
    assertThat(rows).hasSize(200);
    return rows.stream().map(row -> row.text("winner_side")).toList();
  }
}
