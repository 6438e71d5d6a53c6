package dev.underway.drivers.ld19;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.plugin.Health;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Scan;
import dev.underway.drivers.serial.testkit.CodecChecks;
import dev.underway.drivers.serial.testkit.DriverBench;
import dev.underway.drivers.serial.testkit.FakeContext;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class Ld19Test {
  /** The example in the maker's development manual. */
  private static final byte[] EXAMPLE =
      HexFormat.of()
          .parseHex(
              "542C6808AB7EE000E4DC00E2D900E5D500E3D300E4D000E9"
                  + "CD00E4CA00E2C700E9C500E5C200E5C000E5BE823A1A50");

  /** At 10 Hz and 4,500 beams a second. */
  private static final double PACKET_SECONDS = 12 / 4500.0;

  private final DriverBench bench = new DriverBench();
  private final FakeContext context = bench.context(FakeContext.device("front", "scanner"));
  private int speed = 3600;
  private int intensity = 200;
  private int count;

  /**
   * The next packet of a scanner whose clock is about to wrap, from mm by hundredths of a degree.
   */
  private byte[] next(IntUnaryOperator range) {
    int start = 960 * count++;
    ByteBuffer bytes = ByteBuffer.allocate(47).order(ByteOrder.LITTLE_ENDIAN);
    bytes
        .put((byte) 0x54)
        .put((byte) 0x2C)
        .putShort((short) speed)
        .putShort((short) (start % 36_000));
    for (int i = 0; i < 12; i++) {
      bytes.putShort((short) range.applyAsInt((start + 80 * i) % 36_000)).put((byte) intensity);
    }
    bytes.putShort((short) ((start + 880) % 36_000));
    bytes.putShort((short) ((29_500 + (int) (1000 * count * PACKET_SECONDS)) % 30_000));
    return bytes.put(Packet.crc(bytes, 46)).array();
  }

  private void play(int packets, IntUnaryOperator range) {
    for (int i = 0; i < packets; i++) {
      bench.advance(PACKET_SECONDS);
      bench.receive(next(range));
    }
  }

  private void start() {
    var unused = new Ld19(bench).create(context);
  }

  private List<Scan> scans() {
    return context.published().stream()
        .map(it -> Scan.of(it, context.vehicle()).orElseThrow())
        .toList();
  }

  /** Of the beams with an echo, in degrees to the left. */
  private List<Double> echoes() {
    return scans().stream()
        .flatMap(
            it ->
                IntStream.range(0, it.beams())
                    .filter(it::hasEcho)
                    .mapToObj(i -> it.direction(i).degrees()))
        .toList();
  }

  @Test
  void theManualsExampleIsReadAsItSays() {
    List<List<String>> rows = CodecChecks.decode(new Ld19Decoder().rows(), EXAMPLE);

    assertThat(rows).hasSize(12);
    assertThat(rows.get(0)).containsExactly("6.714", "5.98", "324.27", "0.224", "228");
    assertThat(rows.get(11)).containsExactly("6.714", "5.98", "334.7", "0.192", "229");
  }

  @Test
  void theCodecSurvivesAnyBytesAndNoFlippedBitGetsThrough() {
    ByteArrayOutputStream sample = new ByteArrayOutputStream();
    IntStream.range(0, 8).forEach(i -> sample.writeBytes(next(angle -> 0x2C54)));
    CodecChecks.check(Packet::codec, sample.toByteArray());

    for (int bit = 0; bit < 8 * EXAMPLE.length; bit++) {
      byte[] damaged = EXAMPLE.clone();
      damaged[bit / 8] ^= (byte) (1 << (bit % 8));
      assertThat(CodecChecks.decode(Packet.codec(), damaged)).isEmpty();
    }
  }

  @Test
  void whatItSeesAtEightyDegreesIsOnTheRight() {
    start();
    play(40, angle -> angle == 8000 ? 1500 : 0);

    assertThat(echoes())
        .singleElement()
        .satisfies(it -> assertThat(it).isCloseTo(-80, within(1e-6)));
    assertThat(scans().get(2).ranges().toArray()).containsOnly(0, 1.5);
  }

  @Test
  void upsideDownThatIsOnTheLeftAndBeamsWithNoEchoMayBeClear() {
    context.set("upsideDown", true).set("noEchoIsClear", true);
    start();
    play(40, angle -> angle == 8000 ? 1500 : 0);

    assertThat(echoes())
        .singleElement()
        .satisfies(it -> assertThat(it).isCloseTo(80, within(1e-6)));
    assertThat(scans().get(2).ranges().toArray()).containsOnly(12, 1.5);
  }

  @Test
  void whicheverPacketsAreLostEachBeamKeepsItsDirection() {
    start();
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 800; i++) {
      bench.advance(PACKET_SECONDS);
      byte[] packet = next(angle -> 1000 + angle / 10);
      bench.receive(random.nextInt(4) == 0 ? Arrays.copyOf(packet, 1) : packet);
    }

    assertThat(scans())
        .hasSizeGreaterThan(200)
        .allSatisfy(
            scan -> {
              for (int i = 0; i < scan.beams(); i++) {
                Rotation told = Rotation.ofDegrees(100 * (1 - scan.ranges().get(i)));
                assertThat(scan.direction(i).minus(told).degrees()).isCloseTo(0, within(0.01));
              }
            });
    assertThat(context.health().reason()).contains("packets are lost");
  }

  @Test
  void sectorsAreStampedWhenTheyWereTakenThoughTheyComeInBursts() {
    start();
    for (int burst = 0; burst < 40; burst++) {
      bench.advance(11 * PACKET_SECONDS);
      IntStream.range(0, 11).forEach(i -> bench.receive(next(angle -> 2000)));
    }

    List<Measurement> sectors = context.published();
    assertThat(sectors).hasSize(110);
    for (int i = 3; i < sectors.size(); i++) {
      assertThat(sectors.get(i).time()).isCloseTo((4 * i + 2) * PACKET_SECONDS, within(0.002));
    }
  }

  @Test
  void maskedAndWeakBeamsTellNothing() {
    context.set("mask", "40:50, 170:-170").set("noEchoIsClear", true);
    start();
    play(40, angle -> 300);
    assertThat(echoes())
        .noneMatch(it -> (it > 40.01 && it < 49.99) || Math.abs(it) > 170.01)
        .anyMatch(it -> Math.abs(it + 45) < 1);

    intensity = 14;
    play(4, angle -> 300);
    assertThat(scans().get(10).ranges().toArray()).containsOnly(0);
  }

  @Test
  void aMaskThatCannotBeMeantIsRefused() {
    for (String mask : List.of("40", "40:50,", "a:b", "50:40", "10:10")) {
      context.set("mask", mask);
      assertThatThrownBy(this::start)
          .isInstanceOf(RefusedException.class)
          .hasMessageContaining("mask");
    }
  }

  @Test
  void itsHealthNamesTheCause() {
    start();
    play(400, angle -> 0);
    assertThat(context.health().reason()).contains("no echo");

    speed = 1500;
    play(4, angle -> 900);
    assertThat(context.health().reason()).contains("5 to 13 Hz");

    int published = scans().size();
    speed = 0;
    play(8, angle -> 900);
    assertThat(context.health().state()).isEqualTo(Health.State.FAILED);
    assertThat(scans()).hasSize(published);

    bench.advance(0.4);
    assertThat(context.health().reason()).contains("silent");
  }

  @Test
  void afterReopeningNothingOldIsPublished() {
    start();
    play(3, angle -> 500);
    bench.unplug();
    bench.advance(2);
    bench.plug();
    play(4, angle -> 900);

    assertThat(context.health()).isEqualTo(Health.ONLINE);
    assertThat(scans())
        .singleElement()
        .satisfies(it -> assertThat(it.ranges().toArray()).containsOnly(0.9));
  }
}
