package dev.underway.drivers.pulson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.underway.api.geometry.Point;
import dev.underway.api.plugin.Bulletin;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.Health;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Mount;
import dev.underway.api.vehicle.Site;
import dev.underway.drivers.serial.testkit.CodecChecks;
import dev.underway.drivers.serial.testkit.DriverBench;
import dev.underway.drivers.serial.testkit.FakeContext;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class PulsonTest {
  private static final HexFormat HEX = HexFormat.of();
  private static final String REQUEST = "a5a5000c000300010000006500000000a952";
  private static final String CONFIRM = "a5a5000801030001000000003500";
  private static final String DATA = "a5a500140202000100000065000000000000000000000000e0ed";
  private static final String RANGE =
      "a5a5003402010001000000650000001500003039000030700000303e0038"
          + "0000000000000000070000080008000000000000000000016184f024";

  private final DriverBench bench = new DriverBench();
  private final FakeContext radio = radio(0);

  @Test
  void requestsAreTheKnownFrames() {
    assertThat(HEX.formatHex(new Wire(true).request(1, 101, 0))).isEqualTo(REQUEST);
    assertThat(HEX.formatHex(new Wire(false).request(1, 101, 0))).isEqualTo(overUsb(REQUEST));
  }

  @Test
  void readsAKnownRangeAmongOtherMessages() {
    List<String> row = List.of("90.5", "101", "0", "12.345", "0.056");
    String corrupt = RANGE.replace("3039", "3038");
    assertThat(
            CodecChecks.decode(
                new PulsonDecoder().rows(), HEX.parseHex(CONFIRM + DATA + corrupt + "a5" + RANGE)))
        .containsExactly(row);
    assertThat(
            CodecChecks.decode(
                new PulsonDecoder().rows(Map.of("usb", "true")),
                HEX.parseHex(overUsb(DATA) + overUsb(RANGE))))
        .containsExactly(row);
  }

  @Test
  void takesAnySplitAndAnyRubbish() {
    CodecChecks.check(new Wire(true)::codec, HEX.parseHex(CONFIRM + DATA + RANGE));
    CodecChecks.check(new Wire(false)::codec, HEX.parseHex(overUsb(CONFIRM) + overUsb(RANGE)));
  }

  @Test
  void asksTheAnchorsInTurnAndOneAtATime() {
    new PulsonPlugin(bench).create(radio);
    for (int i = 0; i < 4; i++) {
      answer(0);
    }
    assertThat(radio.published(Kinds.RANGE))
        .map(Measurement::target)
        .containsExactly("99", "101", "4000000000", "99");
    assertThat(radio.published().get(0).value(0)).isEqualTo(12.345);
    assertThat(radio.published().get(0).variance(0)).isEqualTo(0.056 * 0.056);
  }

  @Test
  void goesOnWhenAnAnswerIsLost() {
    new PulsonPlugin(bench).create(radio);
    bench.advance(0.6);
    assertThat(bench.takeWrites())
        .map(it -> ByteBuffer.wrap(it).get(11))
        .containsExactly((byte) 99, (byte) 101, (byte) 0);
  }

  @Test
  void keepsToTheDevicesRate() {
    new PulsonPlugin(bench).create(radio(5));
    answer(0);
    bench.advance(0.09);
    assertThat(bench.takeWrites()).isEmpty();
    bench.advance(0.03);
    assertThat(bench.takeWrites()).hasSize(1);
  }

  @Test
  void asksOnlyInItsOwnSlotOnceItHearsANeighbour() {
    Driver driver = new PulsonPlugin(bench).create(radio);
    List<Measurement> heard =
        List.of(
            new Measurement(
                Kinds.NEIGHBOUR, "radio", Mount.CENTRE, 0, "a", Numbers.NONE, Numbers.NONE),
            new Measurement(
                Kinds.CLOCK, "radio", Mount.CENTRE, 0, "", Numbers.of(7), Numbers.NONE));
    driver.relay(new Bulletin(0, heard, Optional.empty(), List.of()));

    List<Double> phases = new ArrayList<>();
    while (radio.now() < 0.84) {
      bench.advance(0.01);
      for (byte[] request : bench.takeWrites()) {
        phases.add((radio.now() + 7) % 0.084);
        bench.receive(result(request, 0));
      }
    }
    assertThat(phases).hasSizeGreaterThanOrEqualTo(10).allMatch(it -> it > 0.0419 && it < 0.0541);
  }

  @Test
  void saysWhenNoAnchorAnswersOrTheRadioRefuses() {
    new PulsonPlugin(bench).create(radio);
    for (int i = 0; i < 4; i++) {
      answer(1);
    }
    assertThat(radio.published()).isEmpty();
    assertThat(radio.health()).isEqualTo(Health.degraded("no anchor answers"));
    answer(0);
    assertThat(radio.health()).isEqualTo(Health.ONLINE);
    bench.receive(HEX.parseHex("a5a50008" + "01030006" + "00000002"));
    assertThat(radio.health()).isEqualTo(Health.failed("it refuses to range, with status 2"));
  }

  @Test
  void refusesWhatCannotWork() {
    assertThatThrownBy(() -> new PulsonPlugin(bench).create(radio.at(Site.UNKNOWN)))
        .hasMessageContaining("node ids");
    assertThatThrownBy(() -> new PulsonDecoder().rows(Map.of("usb", "1")))
        .hasMessageContaining("true or false");
  }

  private FakeContext radio(double rate) {
    Site.Anchor anchor = new Site.Anchor(Point.ORIGIN, 2);
    Map<String, Site.Anchor> anchors =
        Map.of("101", anchor, "99", anchor, "4000000000", anchor, "gate", anchor);
    return bench
        .context(new Device("uwb", "uwb", Mount.CENTRE, rate, 0, 0, Map.of()))
        .at(new Site(Optional.empty(), anchors, Optional.empty(), Map.of()))
        .set("port", "bench")
        .set("usb", true);
  }

  /** Expects a single request in a tenth of a second, and answers it. */
  private void answer(int status) {
    bench.advance(0.1);
    List<byte[]> requests = bench.takeWrites();
    assertThat(requests).hasSize(1);
    bench.receive(result(requests.get(0), status));
  }

  private static byte[] result(byte[] request, int status) {
    byte[] range = HEX.parseHex(overUsb(RANGE));
    System.arraycopy(request, 6, range, 6, 6);
    range[12] = (byte) status;
    return range;
  }

  private static String overUsb(String frame) {
    return frame.substring(0, frame.length() - 4);
  }
}
