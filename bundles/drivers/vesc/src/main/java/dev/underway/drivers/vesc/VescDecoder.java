package dev.underway.drivers.vesc;

import dev.underway.drivers.serial.Codec;
import dev.underway.drivers.serial.Decoder;
import java.util.List;
import java.util.OptionalInt;
import org.osgi.service.component.annotations.Component;

/** A row for each reply with values. */
@Component
public final class VescDecoder implements Decoder {
  @Override
  public String driver() {
    return VescPlugin.NAME;
  }

  @Override
  public List<String> columns() {
    return List.of(
        "id",
        "erpm",
        "tachometer",
        "voltage",
        "duty",
        "motor_current",
        "input_current",
        "controller_temperature",
        "motor_temperature",
        "fault");
  }

  @Override
  public Codec<List<String>> rows() {
    return Reply.codec()
        .flatMap(reply -> reply instanceof Reply.Values values ? List.of(row(values)) : List.of());
  }

  private static List<String> row(Reply.Values values) {
    return List.of(
        cell(values.id()),
        Integer.toString(values.erpm()),
        cell(values.tachometer()),
        Decoder.cell(values.voltage(), 1),
        Decoder.cell(values.duty(), 3),
        Decoder.cell(values.motorCurrent(), 2),
        Decoder.cell(values.inputCurrent(), 2),
        Decoder.cell(values.controllerTemperature(), 1),
        Decoder.cell(values.motorTemperature(), 1),
        Integer.toString(values.fault()));
  }

  private static String cell(OptionalInt number) {
    return number.isPresent() ? Integer.toString(number.getAsInt()) : "";
  }
}
