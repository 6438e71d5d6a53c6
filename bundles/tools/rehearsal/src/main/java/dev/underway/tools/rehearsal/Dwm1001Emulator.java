package dev.underway.tools.rehearsal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Point;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Site;
import dev.underway.simulation.world.Body;
import dev.underway.simulation.world.Sampler;
import dev.underway.simulation.world.UwbTag;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/**
 * A DWM1001 tag's shell. Two carriage returns enter it, and {@code lec} starts or stops a stream of
 * lines, each with the ranges to up to four anchors.
 */
final class Dwm1001Emulator implements Emulator {
  private static final int PER_LINE = 4;
  private static final int LONGEST_COMMAND = 80;
  private static final String PROMPT = "dwm> ";

  private final Sampler sampler;
  private final UwbTag tag;
  private final Site site;
  private final StringBuilder typed = new StringBuilder();
  private int returns;
  private boolean streams;
  private long samples;

  /** The device's rate is that of ranges, not of lines. */
  Dwm1001Emulator(Body body, Device device, Site site, UwbTag.Flaws flaws) {
    this.site = site;
    sampler = new Sampler(body, device);
    tag = new UwbTag(body, device, site, flaws);
    site.anchors().keySet().forEach(Dwm1001Emulator::id);
  }

  @Override
  public byte[] exchange(double time, byte[] received) {
    StringBuilder out = new StringBuilder();
    for (byte letter : received) {
      type((char) letter, out);
    }
    for (Sampler.Sample sample : sampler.arrivedBy(time)) {
      if (samples++ % PER_LINE == 0 && streams) {
        out.append(line(sample));
      }
    }
    return out.toString().getBytes(US_ASCII);
  }

  private void type(char letter, StringBuilder out) {
    if (returns < 2) {
      returns = letter == '\r' ? returns + 1 : 0;
      out.append(returns == 2 ? PROMPT : "");
    } else if (letter == '\r') {
      streams ^= typed.toString().strip().equals("lec");
      out.append(typed).append("\r\n").append(PROMPT);
      typed.setLength(0);
    } else if (typed.length() < LONGEST_COMMAND) {
      typed.append(letter);
    }
  }

  private String line(Sampler.Sample sample) {
    Map<String, Double> ranges = new LinkedHashMap<>();
    for (int i = 0; i < PER_LINE; i++) {
      tag.next(sample).ifPresent(it -> ranges.putIfAbsent(it.anchor(), it.distance()));
    }
    StringBuilder line = new StringBuilder("DIST," + ranges.size());
    int index = 0;
    for (Map.Entry<String, Double> range : ranges.entrySet()) {
      Site.Anchor anchor = requireNonNull(site.anchors().get(range.getKey()));
      Point at = anchor.position();
      line.append(
          String.format(
              Locale.ROOT,
              ",AN%d,%04X,%.2f,%.2f,%.2f,%.2f",
              index++,
              id(range.getKey()),
              at.x(),
              at.y(),
              anchor.height(),
              range.getValue()));
    }
    return ranges.isEmpty() ? "" : line + "\r\n";
  }

  private static int id(String anchor) {
    String digits = anchor.replaceFirst("(?i)^(0x|dw)", "");
    if (!digits.matches("\\p{XDigit}{1,4}")) {
      throw new RefusedException(
          "a DWM1001 knows anchors by four hexadecimal digits; rename '" + anchor + "'");
    }
    return Integer.parseInt(digits, 16);
  }
}
