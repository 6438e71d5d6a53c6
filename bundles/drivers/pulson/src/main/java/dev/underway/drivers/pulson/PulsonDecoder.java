package dev.underway.drivers.pulson;

import dev.underway.api.RefusedException;
import dev.underway.drivers.serial.Codec;
import dev.underway.drivers.serial.Decoder;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/** A row for each ranging. One that failed has no range. */
@Component
public final class PulsonDecoder implements Decoder {
  @Override
  public String driver() {
    return PulsonPlugin.NAME;
  }

  @Override
  public List<String> columns() {
    return List.of("time", "anchor", "status", "range", "error");
  }

  @Override
  public Codec<List<String>> rows() {
    return rows(Map.of());
  }

  @Override
  public Codec<List<String>> rows(Map<String, String> parameters) {
    parameters.forEach(PulsonDecoder::check);
    return new Wire(!Boolean.parseBoolean(parameters.get("usb")))
        .codec()
        .flatMap(it -> it instanceof Message.Range range ? List.of(row(range)) : List.of());
  }

  private static void check(String name, String value) {
    if (!name.equals("usb")) {
      throw RefusedException.unknown("parameter", name, List.of("usb"));
    }
    if (!value.matches("(?i)true|false")) {
      throw new RefusedException("usb must be true or false, not '" + value + "'");
    }
  }

  private static List<String> row(Message.Range range) {
    return List.of(
        Decoder.cell(range.uptime(), 3),
        Long.toString(range.responder()),
        Integer.toString(range.status()),
        range.isGood() ? Decoder.cell(range.distance(), 3) : "",
        range.isGood() ? Decoder.cell(range.error(), 3) : "");
  }
}
