package dev.underway.drivers.nmea;

import static dev.underway.drivers.nmea.Samples.gga;
import static dev.underway.drivers.nmea.Samples.rmc;
import static dev.underway.drivers.nmea.Samples.sentence;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.GeoPoint;
import dev.underway.api.geometry.LocalFrame;
import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.plugin.Health;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Mount;
import dev.underway.api.vehicle.Site;
import dev.underway.drivers.serial.testkit.DriverBench;
import dev.underway.drivers.serial.testkit.FakeContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class NmeaTest {
  private static final LocalFrame FRAME =
      new LocalFrame(new GeoPoint(57.0147, 9.9866), new Point(3, 4));

  private final DriverBench bench = new DriverBench();
  private final FakeContext gnss =
      bench
          .context(new Device("gnss", "gnss", Mount.CENTRE, 20, 0.05, 0.01, Map.of()))
          .at(new Site(Optional.of(FRAME), Map.of(), Optional.empty(), Map.of()))
          .set("port", "receiver");
  private int epoch;

  @Test
  void publishesAnEpochAtItsLastSentenceStampedByItsFirst() {
    start();
    for (int i = 0; i < 5; i++) {
      String time = nextTime();
      double first = gnss.now();
      bench.receive(rmc(time, "010126"));
      bench.advance(0.01);
      bench.receive(gga(time, 4));
      // The first epoch shows the pattern, and waits for the pause after it.
      assertThat(gnss.published(Kinds.POSITION)).hasSize(i == 0 ? 0 : i + 1);
      bench.advance(0.04);
      assertThat(gnss.published(Kinds.POSITION)).hasSize(i + 1);
      assertThat(last(Kinds.POSITION).time()).isEqualTo(first - 0.05);
    }
    assertThat(last(Kinds.POSITION).values().toArray())
        .containsExactly(new double[] {3, 4}, within(1e-6));
    assertThat(last(Kinds.POSITION).variance(0)).isCloseTo(1e-4, within(1e-8));
    assertThat(last(Kinds.FIX).values().toArray())
        .containsExactly(new double[] {57.0147, 9.9866, 4, 12}, within(1e-9));
    assertThat(last(Kinds.GROUND_VELOCITY).values().toArray())
        .containsExactly(new double[] {1.852, 0}, within(1e-9));
    assertThat(gnss.published(Kinds.GROUND_VELOCITY)).hasSize(5);
    assertThat(gnss.health()).isEqualTo(Health.ONLINE);
  }

  @Test
  void losesNoEpochToACorruptSentence() {
    start();
    for (int i = 0; i < 10; i++) {
      String time = nextTime();
      send(rmc(time, "010126") + (i == 5 ? "$GNGGA,12" : gga(time, 4)));
    }
    assertThat(gnss.published(Kinds.FIX).stream().map(it -> (int) it.value(2)))
        .containsExactly(4, 4, 4, 4, 4, 2, 4, 4, 4, 4);
  }

  @Test
  void takesTheVarianceFromTheQuality() {
    start();
    for (int quality : new int[] {4, 5, 2, 1}) {
      send(gga(nextTime(), quality));
    }
    assertThat(sigmasInCm()).containsExactly(1L, 30L, 100L, 250L);
  }

  @Test
  void doesNotBelieveCentimetresWithoutAnRtkFix() {
    start();
    String time = nextTime();
    send(gga(time, 5) + sentence("GNGST," + time + ",1,1,1,0,0.02,0.03,0.05"));
    assertThat(sigmasInCm()).containsExactly(10L);
  }

  @Test
  void keepsGstOnlyWhileTheQualityStaysAndItIsFresh() {
    start();
    String time = nextTime();
    send(gga(time, 4) + sentence("GNGST," + time + ",1,1,1,0,0.02,0.03,0.05"));
    assertThat(last(Kinds.POSITION).variance(1)).isCloseTo(4e-4, within(1e-8));
    send(gga(nextTime(), 4));
    send(gga(nextTime(), 5));
    send(gga(nextTime(), 5));
    time = nextTime();
    send(gga(time, 5) + sentence("GNGST," + time + ",1,1,1,0,0.2,0.2,0.5"));
    epoch += 40;
    send(gga(nextTime(), 5));
    send(gga(nextTime(), 5));
    assertThat(sigmasInCm()).startsWith(3L, 3L, 30L, 30L).endsWith(30L, 30L);
  }

  @Test
  void givesAVtgThatLeadsItsBurstToThatEpoch() {
    start();
    send(gga(nextTime(), 1));
    double arrival = gnss.now();
    send(sentence("GPVTG,0.0,T,,M,,N,3.6,K,A") + gga(nextTime(), 1));
    assertThat(gnss.published(Kinds.GROUND_VELOCITY)).hasSize(1);
    assertThat(last(Kinds.GROUND_VELOCITY).time()).isEqualTo(arrival - 0.05);
    assertThat(last(Kinds.GROUND_VELOCITY).value(1)).isCloseTo(1, within(1e-9));
  }

  @Test
  void isSteadilyDegradedWithoutAFix() {
    start();
    send(gga(nextTime(), 4));
    for (int i = 0; i < 100; i++) {
      send(sentence("GPGGA,,,,,,0,,,,M,,M,,") + sentence("GPVTG,,T,,M,,N,,K,N"));
      assertThat(gnss.health()).isEqualTo(Health.degraded("no fix"));
    }
    assertThat(gnss.published(Kinds.POSITION)).hasSize(1);
    send(gga(nextTime(), 4));
    assertThat(gnss.health()).isEqualTo(Health.ONLINE);
  }

  @Test
  void saysWhenTheSiteHasNoOrigin() {
    gnss.at(Site.UNKNOWN);
    start();
    send(gga(nextTime(), 4));
    assertThat(gnss.published()).extracting(Measurement::kind).containsExactly(Kinds.FIX);
    assertThat(gnss.health().reason()).contains("no origin");
  }

  @Test
  void turnsMagneticHeadingsToTrueAndHeedsOneTypeOfSentence() {
    gnss.set("declinationDeg", 4.0);
    start();
    send(sentence("HCHDM,10.0,M"));
    send(sentence("HCHDG,10.0,1.0,W,,"));
    send(sentence("HCHDG,10.0,1.0,W,12.0,W"));
    send(sentence("HEHDT,20.0,T") + sentence("HCHDM,10.0,M") + sentence("HEHDT,,T"));
    assertThat(gnss.published(Kinds.HEADING))
        .extracting(it -> Math.round(new Rotation(it.value(0)).compassDegrees()))
        .containsExactly(14L, 13L, 357L, 20L);
    assertThat(gnss.health()).isEqualTo(Health.ONLINE);
  }

  @Test
  void forwardsCorrectionsFromASecondPort() {
    gnss.set("corrections", "radio");
    start();
    bench.receiveOn("radio", "\u00d3\0\1x");
    assertThat(bench.takeText()).isEqualTo("\u00d3\0\1x");
    send(gga(nextTime(), 4));
    assertThat(gnss.health()).isEqualTo(Health.ONLINE);
    for (int i = 0; i < 210; i++) {
      send(gga(nextTime(), 4));
    }
    assertThat(gnss.health().state()).isEqualTo(Health.State.DEGRADED);
    assertThat(gnss.health().reason()).startsWith("no corrections: radio is silent");
  }

  private void start() {
    var unused = new Nmea(bench).create(gnss);
  }

  private void send(String burst) {
    bench.receiveOn("receiver", burst);
    bench.advance(0.05);
  }

  private String nextTime() {
    return String.format(Locale.ROOT, "1200%05.2f", 0.05 * epoch++);
  }

  private Measurement last(String kind) {
    return gnss.published(kind).get(gnss.published(kind).size() - 1);
  }

  private List<Long> sigmasInCm() {
    return gnss.published(Kinds.POSITION).stream()
        .map(it -> Math.round(100 * Math.sqrt(it.variance(0))))
        .toList();
  }
}
