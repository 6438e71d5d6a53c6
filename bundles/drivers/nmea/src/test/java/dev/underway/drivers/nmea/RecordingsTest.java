package dev.underway.drivers.nmea;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.underway.api.geometry.Rotation;
import dev.underway.api.plugin.Driver;
import dev.underway.api.sensing.Kinds;
import dev.underway.drivers.serial.testkit.CodecChecks;
import dev.underway.drivers.serial.testkit.DriverBench;
import dev.underway.drivers.serial.testkit.FakeContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.ThrowingConsumer;

/** Real receivers' output, against what gpsd decodes from it. */
class RecordingsTest {
  private static final Path DATA =
      Path.of(System.getProperty("underway.root"), "../shared/data/nmea");

  @TestFactory
  Stream<DynamicTest> decodesEveryFixOnce() throws IOException {
    return forEach("expected.csv", RecordingsTest::checkFixes);
  }

  @TestFactory
  Stream<DynamicTest> publishesEveryHeading() throws IOException {
    return forEach("expected_heading.csv", RecordingsTest::checkHeadings);
  }

  private static void checkFixes(Path folder) throws IOException {
    List<List<String>> rows = CodecChecks.decode(new NmeaDecoder().rows(), input(folder));
    // Only neighbours are compared, because humminbird's recording goes back in time.
    for (int i = 1; i < rows.size(); i++) {
      assertThat(rows.get(i).get(0)).isNotEqualTo(rows.get(i - 1).get(0));
    }
    assertThat(play(folder).published(Kinds.FIX)).hasSameSizeAs(rows);
    List<String[]> expected = table(folder.resolve("expected.csv"));
    assertThat(rows.isEmpty()).isEqualTo(expected.isEmpty());
    // gpsd moves rst39 by 1024 weeks, and dates midnight from its last line.
    boolean dated = !folder.endsWith("rst39") && !folder.endsWith("midnight");
    for (String[] fix : expected) {
      String time = dated ? fix[0] : fix[0].substring(11, 22);
      assertThat(rows)
          .as(fix[0])
          .filteredOn(row -> row.get(0).contains(time))
          .anyMatch(row -> isNear(row.get(1), fix[1]) && isNear(row.get(2), fix[2]));
    }
  }

  /** gpsd takes an epoch's last sentence, which may have fewer digits. */
  private static boolean isNear(String degrees, String expected) {
    return Math.abs(Double.parseDouble(degrees) - Double.parseDouble(expected)) < 1e-6;
  }

  private static void checkHeadings(Path folder) throws IOException {
    List<Long> published =
        play(folder).published(Kinds.HEADING).stream()
            .map(it -> Math.round(new Rotation(it.value(0)).compassDegrees() * 1000))
            .toList();
    assertThat(published)
        .containsAll(
            table(folder.resolve("expected_heading.csv")).stream()
                .map(row -> Math.round(Double.parseDouble(row[row[0].isEmpty() ? 1 : 0]) * 1000))
                .toList());
  }

  private static FakeContext play(Path folder) throws IOException {
    DriverBench bench = new DriverBench();
    FakeContext context = bench.context(FakeContext.device("gnss", "gnss"));
    Driver driver = new Nmea(bench).create(context);
    bench.receive(input(folder));
    bench.advance(1);
    driver.close();
    return context;
  }

  private static Stream<DynamicTest> forEach(String file, ThrowingConsumer<Path> check)
      throws IOException {
    assumeTrue(Files.isDirectory(DATA), "there are no recordings in " + DATA);
    try (Stream<Path> all = Files.list(DATA)) {
      List<Path> folders = all.filter(it -> Files.exists(it.resolve(file))).sorted().toList();
      assertThat(folders).isNotEmpty();
      return DynamicTest.stream(folders.stream(), it -> it.getFileName().toString(), check);
    }
  }

  private static byte[] input(Path folder) throws IOException {
    return Files.readAllBytes(folder.resolve("input.nmea"));
  }

  private static List<String[]> table(Path file) throws IOException {
    return Files.readAllLines(file).stream().skip(1).map(line -> line.split(",", -1)).toList();
  }
}
