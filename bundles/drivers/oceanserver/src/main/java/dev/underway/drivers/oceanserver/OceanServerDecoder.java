package dev.underway.drivers.oceanserver;

import dev.underway.api.RefusedException;
import dev.underway.drivers.serial.Codec;
import dev.underway.drivers.serial.Decoder;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** A row for each sentence, uncalibrated and with its glitches. */
@Component
public final class OceanServerDecoder implements Decoder {
  private static final String FIELDS = "fields";

  @Override
  public String driver() {
    return OceanServer.NAME;
  }

  @Override
  public List<String> columns() {
    return Stream.of(Field.values()).map(Field::toString).toList();
  }

  @Override
  public Codec<List<String>> rows() {
    return rows(Map.of());
  }

  @Override
  public Codec<List<String>> rows(Map<String, String> parameters) {
    for (String name : parameters.keySet()) {
      if (!name.equals(FIELDS)) {
        throw RefusedException.unknown("parameter", name, List.of(FIELDS));
      }
    }
    return Formats.codec(Field.listed(parameters.getOrDefault(FIELDS, OceanServer.USUAL_FIELDS)))
        .flatMap(reading -> reading.values().isEmpty() ? List.of() : List.of(row(reading)));
  }

  private static List<String> row(Reading reading) {
    return Stream.of(Field.values()).map(field -> Decoder.cell(reading.get(field), 6)).toList();
  }
}
