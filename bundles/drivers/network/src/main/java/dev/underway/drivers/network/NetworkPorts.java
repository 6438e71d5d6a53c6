package dev.underway.drivers.network;

import dev.underway.api.RefusedException;
import dev.underway.drivers.serial.Transport;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Component;

/** Reaches devices on Ethernet, and serial ports behind a network adapter. */
@Component
public final class NetworkPorts implements Transport {
  private static final Pattern FORM =
      Pattern.compile("(?:tcp|udp)://(\\[[^\\]]+]|[^:/@\\s]+):(\\d{1,5})/?");

  @Override
  public boolean serves(String port) {
    return port.startsWith("tcp://") || port.startsWith("udp://");
  }

  @Override
  public void check(String port) {
    var unused = parse(port);
  }

  @Override
  public Connection open(String port, int baud) throws IOException {
    InetSocketAddress named = parse(port);
    InetSocketAddress address = new InetSocketAddress(named.getHostString(), named.getPort());
    if (address.isUnresolved()) {
      throw new IOException("the host " + named.getHostString() + " is unknown");
    }
    return port.startsWith("tcp") ? Tcp.connect(address) : Udp.connect(address);
  }

  private static InetSocketAddress parse(String port) {
    Matcher parts = FORM.matcher(port);
    int number = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
    if (number < 1 || number > 65_535) {
      throw new RefusedException(
          "the port '%s' must be like %sHOST:PORT, with a PORT from 1 to 65535"
              .formatted(port, port.substring(0, "tcp://".length())));
    }
    return InetSocketAddress.createUnresolved(parts.group(1), number);
  }
}
