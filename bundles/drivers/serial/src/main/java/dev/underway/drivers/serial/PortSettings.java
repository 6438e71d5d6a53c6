package dev.underway.drivers.serial;

import java.lang.annotation.Annotation;

/**
 * How to reach a device. Every serial driver gives its parameters these names.
 *
 * @param port a path, {@code usb:VID:PID[:SERIAL]}, {@code tcp://HOST:PORT} or {@code
 *     udp://HOST:PORT}
 * @param baud in bit/s; a network ignores it
 * @param capture a file to append the received bytes to; empty for none
 * @param setup sent on each connect, with the escapes {@code \r \n \t \\ \xHH}
 * @param timeout in s without a message, after which the device is offline; zero for never
 * @param share the device's address on a port that it shares; empty if it needs the port alone
 */
public record PortSettings(
    String port, int baud, String capture, String setup, double timeout, String share) {
  /** For the {@code @AttributeDefinition} of {@code String port()}. */
  public static final String PORT =
      "A path, usb:VID:PID[:SERIAL], tcp://HOST:PORT or udp://HOST:PORT.";

  /** For that of {@code int baud()}. */
  public static final String BAUD = "The port's speed, in bit/s.";

  /** For that of {@code String capture()}. */
  public static final String CAPTURE = "A file to append the received bytes to.";

  /** For that of {@code String setup()}. */
  public static final String SETUP = "Sent on each connect. It may hold \\r, \\n and \\xHH.";

  /** For that of {@code double timeout()}. */
  public static final String TIMEOUT =
      "After this long without a message the device is offline, in s; 0 for never.";

  /** Reads a driver's parameters by their names. Any that it lacks is empty or zero. */
  public static PortSettings of(Annotation config) {
    return new PortSettings(
        element(config, "port", String.class, "").strip(),
        element(config, "baud", Integer.class, 0),
        element(config, "capture", String.class, ""),
        element(config, "setup", String.class, ""),
        element(config, "timeout", Double.class, 0.0),
        "");
  }

  /**
   * Lets other devices name the same port, if each has an address of its own, such as "CAN id 3".
   */
  public PortSettings sharedAs(String address) {
    return new PortSettings(port, baud, capture, setup, timeout, address);
  }

  private static <T> T element(Annotation config, String name, Class<T> type, T otherwise) {
    try {
      return type.cast(config.annotationType().getMethod(name).invoke(config));
    } catch (NoSuchMethodException absent) {
      return otherwise;
    } catch (ReflectiveOperationException | ClassCastException e) {
      throw new IllegalArgumentException(
          "%s must be a %s in a public annotation type".formatted(name, type.getSimpleName()), e);
    }
  }
}
