package dev.underway.drivers.nmea;

import dev.underway.api.RefusedException;
import dev.underway.drivers.nmea.Report.Day;
import dev.underway.drivers.nmea.Report.Errors;
import dev.underway.drivers.nmea.Report.Heading;
import dev.underway.drivers.nmea.Report.Velocity;
import dev.underway.drivers.serial.Codec;
import dev.underway.drivers.serial.Decoder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Component;

/** A row for each fix. */
@Component
public final class NmeaDecoder implements Decoder {
  private static final String NEED_CHECKSUM = "need_checksum";

  @Override
  public String driver() {
    return Nmea.NAME;
  }

  @Override
  public List<String> columns() {
    return List.of(
        "utc",
        "lat",
        "lon",
        "quality",
        "satellites",
        "hdop",
        "altitude",
        "speed",
        "course_deg",
        "heading_deg",
        "sigma_east",
        "sigma_north",
        "correction_age");
  }

  @Override
  public Codec<List<String>> rows() {
    return rows(Map.of());
  }

  @Override
  public Codec<List<String>> rows(Map<String, String> parameters) {
    for (String name : parameters.keySet()) {
      if (!name.equals(NEED_CHECKSUM)) {
        throw RefusedException.unknown("parameter", name, List.of(NEED_CHECKSUM));
      }
    }
    String need = parameters.getOrDefault(NEED_CHECKSUM, "true");
    if (!need.matches("true|false")) {
      throw new RefusedException(NEED_CHECKSUM + " must be true or false, not '" + need + "'");
    }
    return new Rows(Sentences.codec(Boolean.parseBoolean(need)));
  }

  private static final class Rows implements Codec<List<String>> {
    private final Codec<Report> reports;
    private final Epochs epochs = new Epochs(Double.POSITIVE_INFINITY);
    private final Calendar calendar = new Calendar();
    private double heading = Double.NaN;

    Rows(Codec<Report> reports) {
      this.reports = reports;
    }

    @Override
    public void decode(byte[] bytes, Consumer<List<String>> out) {
      reports.decode(bytes, report -> take(report, out));
    }

    @Override
    public void finish(Consumer<List<String>> out) {
      epochs.current().ifPresent(epoch -> end(epoch, out));
    }

    private void take(Report report, Consumer<List<String>> out) {
      if (report instanceof Day day) {
        calendar.learn(day);
      } else if (report instanceof Heading stated && !stated.magnetic()) {
        heading = stated.degrees();
      }
      epochs.add(report, 0).ifPresent(epoch -> end(epoch, out));
    }

    private void end(Epoch epoch, Consumer<List<String>> out) {
      epoch.fix().ifPresent(fix -> out.accept(row(fix, epoch.velocity())));
      heading = Double.NaN;
    }

    private List<String> row(Fix fix, Optional<Velocity> velocity) {
      return List.of(
          calendar.format(fix.time()),
          Decoder.cell(fix.place().point().latitude(), 10),
          Decoder.cell(fix.place().point().longitude(), 10),
          Integer.toString(fix.quality().code),
          cell(fix.details().satellites()),
          cell(fix.details().hdop()),
          cell(fix.details().altitude()),
          cell(velocity.map(Velocity::speed).orElse(Double.NaN)),
          cell(velocity.map(Velocity::course).orElse(Double.NaN)),
          cell(heading),
          cell(fix.errors().map(Errors::east).orElse(Double.NaN)),
          cell(fix.errors().map(Errors::north).orElse(Double.NaN)),
          cell(fix.details().age()));
    }

    private static String cell(double value) {
      return Decoder.cell(value, 4);
    }
  }
}
