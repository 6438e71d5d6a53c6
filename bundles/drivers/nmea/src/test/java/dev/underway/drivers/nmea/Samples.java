package dev.underway.drivers.nmea;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.underway.drivers.serial.testkit.CodecChecks;
import java.util.List;

/** Sentences for tests, and the rows that they decode to. */
final class Samples {
  static final String PLACE = "5700.8820000,N,00959.1960000,E";

  private Samples() {}

  static String sentence(String body) {
    return "$%s*%02X\r\n".formatted(body, body.chars().reduce(0, (a, b) -> a ^ b));
  }

  static String gga(String time, int quality) {
    return sentence("GNGGA,%s,%s,%d,12,0.8,10.0,M,40.0,M,1.0,0001".formatted(time, PLACE, quality));
  }

  static String rmc(String time, String date) {
    return sentence("GNRMC,%s,A,5700.8820,N,00959.1960,E,3.6,90.0,%s,,,D".formatted(time, date));
  }

  static List<List<String>> rows(String... sentences) {
    byte[] bytes = String.join("", sentences).getBytes(ISO_8859_1);
    return CodecChecks.decode(new NmeaDecoder().rows(), bytes);
  }

  static List<String> column(String name, String... sentences) {
    int index = new NmeaDecoder().columns().indexOf(name);
    return rows(sentences).stream().map(row -> row.get(index)).toList();
  }
}
