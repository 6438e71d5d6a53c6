package dev.underway.drivers.serial;

import dev.underway.api.RefusedException;
import dev.underway.api.plugin.DriverContext;
import java.util.List;
import java.util.function.Supplier;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The service that keeps drivers connected to their devices.
 *
 * <pre>{@code
 * public Driver create(DriverContext context) {
 *   PortSettings port = PortSettings.of(context.parameters(Config.class));
 *   return serial.open(context, port, SonarCodec::new, (echo, arrival) -> context.publish(...));
 * }
 * }</pre>
 */
@ProviderType
public interface Serial {
  /**
   * Returns at once. From then on the port is opened and reopened in the background, and the
   * device's health is reported to the context.
   *
   * @param codecs makes a codec for each connection
   * @throws RefusedException if the settings cannot work, or another device has the port
   */
  <M> Link open(
      DriverContext context, PortSettings settings, Supplier<Codec<M>> codecs, Handler<M> handler);

  /** The ports that the machine has now, in order of their paths. */
  List<PortInfo> ports();
}
