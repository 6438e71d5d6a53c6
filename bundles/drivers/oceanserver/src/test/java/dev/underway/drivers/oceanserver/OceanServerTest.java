package dev.underway.drivers.oceanserver;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.underway.api.geometry.Rotation;
import dev.underway.api.plugin.Health;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Mount;
import dev.underway.drivers.serial.testkit.CodecChecks;
import dev.underway.drivers.serial.testkit.DriverBench;
import dev.underway.drivers.serial.testkit.FakeContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OceanServerTest {
  private static final Map<String, Double> IRON =
      Map.of("offset_x", -36.5, "offset_y", 12.5, "xx", 1.005, "yy", 0.851);

  private final DriverBench bench = new DriverBench();
  private final FakeContext compass =
      bench.context(new Device("compass", "compass", Mount.CENTRE, 20, 0, 0.01, IRON));

  @Test
  void keepsTheCodecsPromises() {
    String sample = sentence("OHPR 12.5,1.0,-2.0,3.0,") + sentence("C1.0P2R-3T4Mx5My6Mz7");
    CodecChecks.check(new OceanServerDecoder()::rows, sample.getBytes(US_ASCII));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "OHPR 12.5,1.0,-2.0,3.0,",
        "OHPR,12.5,1.0,-2.0,3.0",
        "OHPR, 12.5, 1.0, -2.0, 3.0,",
        "C12.5Mx1.0My-2.0Mz3.0"
      })
  void readsBothFormats(String body) {
    assertThat(
            CodecChecks.decode(new OceanServerDecoder().rows(), sentence(body).getBytes(US_ASCII)))
        .containsExactly(List.of("12.5", "", "", "", "", "", "1", "-2", "3", "", "", "", ""));
  }

  @Test
  void readsTheManualsExamples() throws IOException {
    Path file =
        Path.of(System.getProperty("underway.root"), "../shared/data/nmea/oceanserver.nmea");
    assumeTrue(Files.exists(file), "there is no " + file);
    var codec = new OceanServerDecoder().rows(Map.of("fields", "heading pitch roll temperature"));
    List<List<String>> rows = CodecChecks.decode(codec, Files.readAllBytes(file));
    assertThat(rows).hasSize(12);
    assertThat(rows.get(0)).startsWith("212.4", "2.5", "-14", "28.4", "", "", "107977.9", "-79422");
    assertThat(rows.get(11)).startsWith("237.7", "-14.3", "175.5", "30.1");
  }

  @Test
  void givesTheCalibratedTrueHeadingAndNoGlitch() {
    var unused = new OceanServer(bench).create(compass.set("declinationDeg", 3.0));
    for (int i = 0; i < 600; i++) {
      double angle = 0.5 * compass.now();
      int step = i % 60;
      double x = 170 * (Math.cos(angle) + (step == 30 || step == 31 ? 0.21 : 0));
      double y = 170 * (Math.sin(angle) + (step == 32 || step == 33 ? 0.21 : 0));
      send(
          String.format(
              Locale.ROOT, "OHPR 0.0,%.2f,%.2f,-400.0,", x / 1.005 - 36.5, y / 0.851 + 12.5));
      assertThat(compass.health()).isEqualTo(Health.ONLINE);
    }
    assertThat(compass.published(Kinds.HEADING))
        .hasSizeGreaterThan(520)
        .hasSameSizeAs(compass.published(Kinds.MAGNETIC_FIELD))
        .allSatisfy(
            it -> {
              Rotation truth = Rotation.ofCompassDegrees(Math.toDegrees(0.5 * it.time()) + 3);
              assertThat(new Rotation(it.value(0)).minus(truth).degrees())
                  .isCloseTo(0, within(0.01));
            });
  }

  @Test
  void usesItsOwnHeadingWhereThereIsNoField() {
    var unused = new OceanServer(bench).create(compass);
    for (int i = 0; i < 4; i++) {
      send("C90.0P0.2R-18.3T19.0");
    }
    assertThat(compass.published()).hasSize(1);
    assertThat(compass.published(Kinds.HEADING).get(0).value(0)).isCloseTo(0, within(1e-12));
  }

  @Test
  void saysWhenTheFieldsDoNotFit() {
    var unused = new OceanServer(bench).create(compass);
    send("OHPR,78.8,-0.5,-1.4,-0.009,-0.025,0.976");
    assertThat(compass.published()).isEmpty();
    assertThat(compass.health().reason()).startsWith("it sends 6 values, but fields is");
    assertThatThrownBy(() -> new OceanServer(bench).create(compass.set("fields", "heading,pich")))
        .hasMessageContaining("did you mean 'pitch'");
  }

  private void send(String body) {
    bench.receive(sentence(body));
    bench.advance(0.05);
  }

  private static String sentence(String body) {
    return "$%s*%02X\r\n".formatted(body, body.chars().reduce(0, (a, b) -> a ^ b));
  }
}
