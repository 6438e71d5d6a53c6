package dev.underway.drivers.nmea;

import dev.underway.api.RefusedException;
import dev.underway.api.plugin.DriverContext;
import dev.underway.drivers.serial.Serial;
import java.util.Optional;
import java.util.function.Consumer;

/** A source of RTK corrections, whose bytes go to the receiver as they are. */
interface Corrections {
  /** For a receiver that needs none, or gets them by itself. */
  Corrections NONE = new Corrections() {};

  /** After this many s without bytes, a source is silent. */
  int SILENCE = 10;

  /**
   * The source that the settings name, not yet started.
   *
   * @throws RefusedException if they cannot work
   */
  static Corrections of(Nmea.Config config, Serial serial, DriverContext context) {
    String source = config.corrections().strip();
    if (source.isEmpty()) {
      return NONE;
    }
    boolean network = source.startsWith("tcp://") || source.startsWith("udp://");
    // A mistyped caster must not end up as a port, whose name is shown with any password in it.
    if (source.contains("@") || (source.contains("://") && !network)) {
      return new NtripClient(
          Caster.of(source, config.passwordFile(), config.ntripVersion()), config.ggaInterval());
    }
    return new CorrectionPort(serial, context, source, config.correctionsBaud());
  }

  default void start(Consumer<byte[]> receiver) {}

  /** Tells where the vehicle is, which a network of base stations needs to know. */
  default void locate(Fix fix) {}

  /** Why none are coming. */
  default Optional<String> trouble() {
    return Optional.empty();
  }

  default void close() {}
}
