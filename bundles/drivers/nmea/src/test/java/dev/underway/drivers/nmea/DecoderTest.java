package dev.underway.drivers.nmea;

import static dev.underway.drivers.nmea.Samples.PLACE;
import static dev.underway.drivers.nmea.Samples.column;
import static dev.underway.drivers.nmea.Samples.gga;
import static dev.underway.drivers.nmea.Samples.rmc;
import static dev.underway.drivers.nmea.Samples.rows;
import static dev.underway.drivers.nmea.Samples.sentence;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.drivers.serial.testkit.CodecChecks;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecoderTest {
  @Test
  void keepsTheCodecsPromises() {
    String sample =
        gga("120000.00", 4)
            + rmc("120000.00", "010126")
            + sentence("GNGST,120000.00,1,1,1,0,0.01,0.02,0.03")
            + sentence("GNGSA,A,3,01,02,03,04,,,,,,,,,1.8,1.1,1.5")
            + sentence("GPVTG,90.0,T,,M,3.6,N,6.7,K,A")
            + sentence("GPZDA,120000.00,01,01,2026,00,00")
            + sentence("HCHDG,10.0,1.0,W,3.0,E")
            + sentence("PASHR,POS,3,10,120001.00," + PLACE + ",82.9,,0.0,0.0,-0.0,2.0,1.1");
    CodecChecks.check(new NmeaDecoder()::rows, sample.getBytes(US_ASCII));
    // Without checksums, damage reaches every field's parser.
    CodecChecks.check(
        () -> new NmeaDecoder().rows(Map.of("need_checksum", "false")),
        sample.replaceAll("\\*..", "").getBytes(US_ASCII));
  }

  @ParameterizedTest
  @ValueSource(strings = {"GP", "GN", "GL", "GA", "GB", "BD", "IN", "U1"})
  void takesAnyTalkerAndSentencesOver82Characters(String talker) {
    String text =
        sentence(
            talker
                + "GGA,120000.00,3352.12345678,S,07036.87654321,W,4,24,0.55,578.161,M,-31.442,M,1.0,0133");
    assertThat(text).hasSizeGreaterThan(82);
    assertThat(rows(text).get(0))
        .startsWith("12:00:00.00", "-33.8687242797", "-70.6146090535", "4");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "GPGGA,,,,,,0,,,,M,,M,,",
        "GPGGA,120000,,,,,1,08,1.0,,M,,M,,",
        "GPGGA,120000," + PLACE + ",0,00,50.0,,M,,M,,",
        "GPGGA,120000," + PLACE + ",6,00,50.0,,M,,M,,",
        "GPGGA,120000," + PLACE + ",7,00,50.0,,M,,M,,",
        "GPGGA,120000," + PLACE + ",8,00,50.0,,M,,M,,",
        "GPGGA,120000," + PLACE + ",,08,1.0,,M,,M,,",
        "GPGGA,120000,0000.0000,N,00000.0000,E,1,08,1.0,,M,,M,,",
        "GPGGA,120000,5760.5000,N,00959.1960,E,1,08,1.0,,M,,M,,",
        "GPGGA,120000,9100.0000,N,00959.1960,E,1,08,1.0,,M,,M,,",
        "GPGGA,120000,5700.8820,N,18100.0000,E,1,08,1.0,,M,,M,,",
        "GPGGA,120000,5700.8820,,00959.1960,E,1,08,1.0,,M,,M,,",
        "GPGGA,120000,5700.8820,E,00959.1960,N,1,08,1.0,,M,,M,,",
        "GPGGA,120000,NaN,N,1e3,E,1,08,1.0,,M,,M,,",
        "GPGGA,120000,5700.8820,N,009",
        "GPRMC,120000,V," + PLACE + ",0,0,010126,,",
        "GPRMC,120000,A," + PLACE + ",0,0,010126,,,E",
        "GPRMC,120000,A," + PLACE + ",0,0,010126,,,N",
        "GPGLL," + PLACE + ",120000,V",
        "GNGNS,120000," + PLACE + ",NNEN,00,,,,,",
        "PGRMC,120000,A," + PLACE + ",0,0,010126,,",
        "PASHR,POS,,00,120000.00," + PLACE + ",,,,",
        "PASHR,204132.000,010.51,T,+00.39,-00.79,-00.84,0.151,0.075,0.555,1,0",
      })
  void inventsNoPosition(String body) {
    assertThat(rows(sentence(body))).isEmpty();
  }

  @Test
  void skipsEveryCutAndEveryChangedByte() {
    String good = gga("120000.00", 4).strip();
    for (int i = 0; i < good.length(); i++) {
      assertThat(rows(good.substring(0, i) + "\r\n")).isEmpty();
      assertThat(rows(good.substring(0, i) + (char) (good.charAt(i) ^ 1) + good.substring(i + 1)))
          .isEmpty();
      assertThat(rows(good.substring(0, i) + good)).hasSize(1);
    }
  }

  @Test
  void believesGgaThatAnOldRmcIsDeadReckoning() {
    assertThat(rows(sentence("GPRMC,120000,A," + PLACE + ",0,0,010126,,"), gga("120000", 6)))
        .isEmpty();
  }

  @Test
  void makesOneFixOfAnEpochFromItsMostPreciseSentence() {
    String precise = sentence("GNGGA,120000.00,5700.88204,N,00959.19604,E,4,12,0.8,10,M,40,M,,");
    assertThat(rows(rmc("120000.00", "010126"), precise, precise))
        .singleElement()
        .satisfies(
            row ->
                assertThat(row)
                    .startsWith("2026-01-01T12:00:00.000Z", "57.0147006667", "9.9866006667", "4"));
  }

  @Test
  void givesAStragglerNoFixOfItsOwn() {
    assertThat(rows(gga("120000", 1), gga("120001", 1), rmc("120000", "010126"), gga("120002", 1)))
        .hasSize(3);
  }

  @Test
  void tellsEpochsApartWithoutTimes() {
    assertThat(rows(sentence("GPGLL," + PLACE), sentence("GPGLL," + PLACE))).hasSize(2);
  }

  @Test
  void readsAshtechsModes() {
    String[] sentences =
        IntStream.range(0, 4)
            .mapToObj(
                mode -> sentence("PASHR,POS,%d,10,12000%d.00,%s,8".formatted(mode, mode, PLACE)))
            .toArray(String[]::new);
    assertThat(column("quality", sentences)).containsExactly("1", "2", "5", "4");
  }

  @Test
  void carriesTheDateOverMidnightAndTheYearsEnd() {
    assertThat(
            column(
                "utc",
                gga("235958.5", 1),
                rmc("235959.5", "311226"),
                gga("000000.5", 1),
                gga("000001.5", 1),
                rmc("000001.5", "010127")))
        .containsExactly(
            "23:59:58.50",
            "2026-12-31T23:59:59.500Z",
            "2027-01-01T00:00:00.500Z",
            "2027-01-01T00:00:01.500Z");
  }

  @Test
  void datesAFixRightlyWhenTomorrowsDateComesFirst() {
    assertThat(
            column(
                "utc", gga("235959", 1), sentence("GPZDA,000001,01,03,2028,,"), gga("000000", 1)))
        .containsExactly("2028-02-29T23:59:59.000Z", "2028-03-01T00:00:00.000Z");
  }

  @Test
  void mendsADateThatTurnsLate() {
    assertThat(
            column(
                "utc", rmc("235959", "311226"), rmc("000000", "311226"), rmc("000001", "010127")))
        .containsExactly(
            "2026-12-31T23:59:59.000Z", "2027-01-01T00:00:00.000Z", "2027-01-01T00:00:01.000Z");
  }

  @Test
  void keepsALeapSecondInItsDay() {
    assertThat(column("utc", rmc("235959", "311216"), rmc("235960", "311216"), gga("000000", 1)))
        .containsExactly(
            "2016-12-31T23:59:59.000Z", "2016-12-31T23:59:60.000Z", "2017-01-01T00:00:00.000Z");
  }
}
