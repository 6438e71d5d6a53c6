package dev.underway.drivers.dwm1001;

import dev.underway.drivers.serial.Codec;
import dev.underway.drivers.serial.Decoder;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** A row for each range, with the anchor's place as the anchor states it. */
@Component
public final class Dwm1001Decoder implements Decoder {
  @Override
  public String driver() {
    return Dwm1001Plugin.NAME;
  }

  @Override
  public List<String> columns() {
    return List.of("anchor", "x", "y", "z", "range");
  }

  @Override
  public Codec<List<String>> rows() {
    return Range.codec()
        .map(
            it ->
                List.of(
                    it.anchor(),
                    Decoder.cell(it.x(), 3),
                    Decoder.cell(it.y(), 3),
                    Decoder.cell(it.z(), 3),
                    Decoder.cell(it.distance(), 3)));
  }
}
