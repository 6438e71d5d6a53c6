package dev.underway.drivers.gamepad;

import dev.underway.drivers.serial.Codec;
import dev.underway.drivers.serial.Decoder;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** A row for each event, which shows the numbers of a gamepad's buttons and axes. */
@Component
public final class GamepadDecoder implements Decoder {
  @Override
  public String driver() {
    return GamepadPlugin.NAME;
  }

  @Override
  public List<String> columns() {
    return List.of("time", "control", "number", "value", "initial");
  }

  @Override
  public Codec<List<String>> rows() {
    return Input.captured()
        .map(
            it ->
                List.of(
                    Decoder.cell(it.time(), 3),
                    it.isButton() ? "button" : "axis",
                    Integer.toString(it.number()),
                    Decoder.cell(it.value(), 4),
                    Boolean.toString(it.initial())));
  }
}
