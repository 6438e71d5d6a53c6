package dev.underway.drivers.jserialcomm;

import dev.underway.api.RefusedException;
import dev.underway.drivers.serial.PortInfo;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Names a USB device whatever path it gets.
 *
 * @param serial empty for any
 */
record UsbId(int vendor, int product, String serial) {
  private static final Pattern FORM =
      Pattern.compile("(?i)usb:(\\p{XDigit}{4}):(\\p{XDigit}{4})(?::(.+))?");

  static boolean isMeantBy(String port) {
    return port.regionMatches(true, 0, "usb:", 0, 4);
  }

  static UsbId parse(String port) {
    Matcher parts = FORM.matcher(port);
    if (!parts.matches()) {
      throw new RefusedException(
          "the port '%s' must be like usb:0403:6001 or usb:0403:6001:SERIAL".formatted(port));
    }
    return new UsbId(
        Integer.parseInt(parts.group(1), 16),
        Integer.parseInt(parts.group(2), 16),
        Objects.requireNonNullElse(parts.group(3), ""));
  }

  /** The path of the one port that fits. A guess could give the left motor the right's command. */
  String findIn(List<PortInfo> ports) throws IOException {
    List<String> paths =
        ports.stream()
            .filter(port -> !port.usb().isEmpty() && fits(parse(port.usb())))
            .map(PortInfo::path)
            .sorted()
            .toList();
    if (paths.isEmpty()) {
      throw new IOException("no such USB device is plugged in");
    }
    if (paths.size() > 1) {
      throw new IOException(
          "it fits %s; add the serial number, or use a path under /dev/serial/by-path"
              .formatted(String.join(" and ", paths)));
    }
    return paths.get(0);
  }

  private boolean fits(UsbId other) {
    return vendor == other.vendor
        && product == other.product
        && (serial.isEmpty() || serial.equals(other.serial));
  }

  @Override
  public String toString() {
    return "usb:%04x:%04x%s".formatted(vendor, product, serial.isEmpty() ? "" : ":" + serial);
  }
}
