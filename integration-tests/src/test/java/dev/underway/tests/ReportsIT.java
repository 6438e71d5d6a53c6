package dev.underway.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.tests.support.Launcher;
import dev.underway.tests.support.LauncherTest;
import dev.underway.tests.support.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ReportsIT extends LauncherTest {
  @Test
  void aDriveIsReportedWholeCutOffAndAgainstACapture() throws IOException {
    Results drive =
        underway.drive(
            "run field --fast --duration 25 --use controller=helmsman --swap 9:controller=pure-pursuit");
    drive.result().succeeded();
    Path recording = drive.folder().resolve("run.mcap");
    Path page = drive.folder().resolve("report.html");
    assertThat(page).content().contains("<svg", "swap 1", "Cross-track error", "ekf.fused");
    underway.run("report", recording, "--out again").succeeded();
    assertThat(folder.resolve("again/report.html")).hasSameBinaryContentAs(page);

    byte[] bytes = Files.readAllBytes(recording);
    Files.write(folder.resolve("cut.mcap"), Arrays.copyOf(bytes, bytes.length / 2));
    assertThat(underway.run("report cut.mcap").succeeded().err()).contains("cut off");
    assertThat(folder.resolve("cut.html")).content().contains("cut off", "<svg");

    StringBuilder csv = new StringBuilder("Time (s);X (mm);Y (mm)\n");
    for (Results.Row row : drive.trace()) {
      csv.append(row.number("t") + 1000).append(';').append(row.truth().x() * 1000);
      csv.append(';').append(row.truth().y() * 1000).append('\n');
    }
    Path capture = underway.write("capture.csv", csv.toString());
    Launcher.Result found = underway.run("report", recording, "--truth", capture).succeeded();
    assertThat(found.err()).containsPattern("offset of (1000|1000\\.0[01]\\d?|999\\.9[89]\\d?) s");
    Launcher.Result wrong = underway.run("report", recording, "--offset 0 --truth", capture);
    assertThat(wrong.status()).isEqualTo(2);
    assertThat(wrong.err()).contains("covers no cycle");
  }
}
