package dev.underway.drivers.jserialcomm;

import com.fazecast.jSerialComm.SerialPort;
import dev.underway.drivers.serial.PortInfo;
import dev.underway.drivers.serial.Transport;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** Opens a port by its path, or by its USB id. */
@Component
public final class SerialPorts implements Transport {
  @Override
  public boolean serves(String port) {
    return !port.contains("://");
  }

  @Override
  public void check(String port) {
    if (UsbId.isMeantBy(port)) {
      var unused = UsbId.parse(port);
    }
  }

  @Override
  public Connection open(String port, int baud) throws IOException {
    if (baud <= 0) {
      throw new IOException("a serial port needs a baud above zero");
    }
    Path named = Path.of(UsbId.isMeantBy(port) ? UsbId.parse(port).findIn(ports()) : port);
    return OpenPort.open(named, device(named), baud);
  }

  @Override
  public List<PortInfo> ports() {
    return Stream.of(SerialPort.getCommPorts()).map(SerialPorts::describe).toList();
  }

  /** Given a missing path, jSerialComm would open whatever has the same last name under /dev. */
  private static Path device(Path named) throws IOException {
    try {
      Path device = named.toRealPath();
      if (!Files.readAttributes(device, BasicFileAttributes.class).isOther()) {
        throw new IOException("it is not a serial port");
      }
      String denial = denial(device);
      if (!denial.isEmpty()) {
        throw new IOException(denial);
      }
      return device;
    } catch (NoSuchFileException e) {
      throw new IOException("there is no such port; is the device plugged in?", e);
    } catch (AccessDeniedException e) {
      throw new IOException("permission denied for a folder on its path", e);
    }
  }

  private static PortInfo describe(SerialPort port) {
    String path = port.getSystemPortPath();
    String serial = Objects.requireNonNullElse(port.getSerialNumber(), "").strip();
    UsbId usb =
        new UsbId(port.getVendorID(), port.getProductID(), serial.equals("Unknown") ? "" : serial);
    return new PortInfo(
        path,
        port.getVendorID() > 0 ? usb.toString() : "",
        Objects.requireNonNullElse(port.getPortDescription(), ""),
        denial(Path.of(path)));
  }

  private static String denial(Path device) {
    if (Files.isReadable(device) && Files.isWritable(device)) {
      return "";
    }
    try {
      String group = Files.readAttributes(device, PosixFileAttributes.class).group().getName();
      return "permission denied; add your user to the group " + group + ", and log in again";
    } catch (IOException | UnsupportedOperationException e) {
      return "it cannot be read and written";
    }
  }
}
