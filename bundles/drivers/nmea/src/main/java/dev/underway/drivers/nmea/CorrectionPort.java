package dev.underway.drivers.nmea;

import dev.underway.api.plugin.DriverContext;
import dev.underway.api.plugin.Health;
import dev.underway.drivers.serial.Codec;
import dev.underway.drivers.serial.Handler;
import dev.underway.drivers.serial.Link;
import dev.underway.drivers.serial.PortSettings;
import dev.underway.drivers.serial.Serial;
import java.util.Optional;
import java.util.function.Consumer;

/** Corrections from a second port, such as a radio to the base station. */
final class CorrectionPort implements Corrections {
  private final Serial serial;
  private final DriverContext context;
  private final PortSettings settings;
  private volatile Optional<Link> link = Optional.empty();
  private volatile Optional<String> trouble = Optional.empty();

  CorrectionPort(Serial serial, DriverContext context, String port, int baud) {
    this.serial = serial;
    this.context = context;
    settings = new PortSettings(port, baud, "", "", SILENCE, "");
  }

  @Override
  public void start(Consumer<byte[]> receiver) {
    Codec<byte[]> unchanged = (bytes, out) -> out.accept(bytes);
    Handler<byte[]> forward =
        new Handler<>() {
          @Override
          public void receive(byte[] bytes, double arrival) {
            receiver.accept(bytes);
          }

          @Override
          public void report(Health health, DriverContext unused) {
            boolean fine = health.state() == Health.State.ONLINE;
            trouble = fine ? Optional.empty() : Optional.of(health.reason());
          }
        };
    link = Optional.of(serial.open(context, settings, () -> unchanged, forward));
  }

  @Override
  public Optional<String> trouble() {
    return trouble;
  }

  @Override
  public void close() {
    link.ifPresent(Link::close);
  }
}
