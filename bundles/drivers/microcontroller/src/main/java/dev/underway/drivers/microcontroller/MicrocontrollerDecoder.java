package dev.underway.drivers.microcontroller;

import dev.underway.drivers.serial.Codec;
import dev.underway.drivers.serial.Decoder;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** A row for each report, with its values in one cell. */
@Component
public final class MicrocontrollerDecoder implements Decoder {
  @Override
  public String driver() {
    return MicrocontrollerPlugin.NAME;
  }

  @Override
  public List<String> columns() {
    return List.of("type", "channel", "values");
  }

  @Override
  public Codec<List<String>> rows() {
    return Frame.codec()
        .flatMap(
            frame ->
                Stream.of(Part.values())
                    .filter(it -> it.isReportedBy(frame))
                    .map(it -> row(it, frame))
                    .toList());
  }

  private static List<String> row(Part part, Frame frame) {
    String values =
        DoubleStream.of(part.read(frame.payload()).toArray())
            .mapToObj(value -> Decoder.cell(value, 6))
            .collect(Collectors.joining(" "));
    return List.of(part.toString(), Integer.toString(frame.channel()), values);
  }
}
