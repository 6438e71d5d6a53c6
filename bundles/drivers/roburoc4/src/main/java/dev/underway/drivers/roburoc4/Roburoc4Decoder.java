package dev.underway.drivers.roburoc4;

import dev.underway.drivers.serial.Codec;
import dev.underway.drivers.serial.Decoder;
import java.util.List;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/** A row for each value that the robot reported, with the robot's time in s. */
@Component
public final class Roburoc4Decoder implements Decoder {
  @Override
  public String driver() {
    return Roburoc4Plugin.NAME;
  }

  @Override
  public List<String> columns() {
    return List.of("time", "quantity", "value");
  }

  @Override
  public Codec<List<String>> rows() {
    return Pure.stream().flatMap(Roburoc4Decoder::rowsOf);
  }

  private static List<List<String>> rowsOf(Report report) {
    if (report instanceof Report.Drive it) {
      return List.of(
          row(it.cycles(), "speed", it.motion().speed()),
          row(it.cycles(), "turn_rate", it.motion().turnRate()));
    }
    if (report instanceof Report.Distances it) {
      return IntStream.range(0, it.metres().size())
          .mapToObj(i -> row(it.cycles(), "telemeter_" + (i + 1), it.metres().get(i)))
          .toList();
    }
    return report instanceof Report.Battery it
        ? List.of(row(it.cycles(), "charge", it.charge()))
        : List.of();
  }

  private static List<String> row(long cycles, String quantity, double value) {
    return List.of(Decoder.cell(cycles * Pure.CYCLE, 2), quantity, Decoder.cell(value, 4));
  }
}
