package dev.underway.drivers.ld19;

import dev.underway.drivers.serial.Codec;
import dev.underway.drivers.serial.Decoder;
import java.util.List;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/** A row for each beam, as the scanner sent it: unmasked, and with its angle clockwise. */
@Component
public final class Ld19Decoder implements Decoder {
  @Override
  public String driver() {
    return Ld19.NAME;
  }

  @Override
  public List<String> columns() {
    return List.of("clock", "rotor_hz", "clockwise_deg", "range", "intensity");
  }

  @Override
  public Codec<List<String>> rows() {
    return Packet.codec()
        .flatMap(packet -> IntStream.range(0, Packet.BEAMS).mapToObj(i -> row(packet, i)).toList());
  }

  private static List<String> row(Packet packet, int index) {
    Packet.Beam beam = packet.beams().get(index);
    return List.of(
        Decoder.cell(packet.millis() / 1000.0, 3),
        Decoder.cell(packet.speed() / 360.0, 2),
        Decoder.cell((packet.start() + index * packet.step()) % 360, 2),
        beam.range() == 0 ? "" : Decoder.cell(beam.range(), 3),
        String.valueOf(beam.intensity()));
  }
}
