package dev.underway.api.plugin;

import dev.underway.api.sensing.Measurement;
import dev.underway.api.vehicle.Device;
import java.lang.annotation.Annotation;
import org.osgi.annotation.versioning.ProviderType;

/** A driver's link to its vehicle. Any thread may use it. Once the driver is closed, it is mute. */
@ProviderType
public interface DriverContext extends Context {
  Device device();

  /** The device's settings, which users write as {@code device.parameter}. */
  <C extends Annotation> C parameters(Class<C> type);

  /** The time in s on the vehicle's clock, by which arrivals are stamped. */
  double now();

  /** Hands a measurement to the next cycle. */
  void publish(Measurement measurement);

  /** Says how the device is. It counts as connecting until the first report. */
  void report(Health health);
}
