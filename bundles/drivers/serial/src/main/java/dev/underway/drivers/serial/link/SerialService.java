package dev.underway.drivers.serial.link;

import dev.underway.api.RefusedException;
import dev.underway.api.plugin.DriverContext;
import dev.underway.drivers.serial.Codec;
import dev.underway.drivers.serial.Handler;
import dev.underway.drivers.serial.Link;
import dev.underway.drivers.serial.PortInfo;
import dev.underway.drivers.serial.PortSettings;
import dev.underway.drivers.serial.Serial;
import dev.underway.drivers.serial.Transport;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** The ports in use, and the providers that open them. */
@Component(immediate = true)
public final class SerialService implements Serial {
  private final List<Transport> transports = new CopyOnWriteArrayList<>();
  private final Map<String, Port> ports = new ConcurrentHashMap<>();
  private volatile boolean stopped;

  @Activate
  public SerialService() {}

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  public void addTransport(Transport transport) {
    transports.add(0, transport);
    ports.values().forEach(Port::look);
  }

  public void removeTransport(Transport transport) {
    // Drivers are closed a moment after this service stops, and still have motors to stop.
    if (!stopped) {
      transports.remove(transport);
    }
  }

  /** Closes the ports that nobody uses. The others close with their last driver. */
  @Deactivate
  public void stop() {
    stopped = true;
    ports.values().forEach(Port::stopLingering);
    ports.values().forEach(Port::awaitIfUnused);
  }

  @Override
  public synchronized <M> Link open(
      DriverContext context, PortSettings settings, Supplier<Codec<M>> codecs, Handler<M> handler) {
    String name = settings.port();
    if (name.isEmpty()) {
      throw new RefusedException(
          "it has no port; set one, or give --port %s=PATH".formatted(context.device().name()));
    }
    transports.stream().filter(it -> it.serves(name)).forEach(it -> it.check(name));
    ports.values().removeIf(Port::hasEnded);
    Port port = ports.computeIfAbsent(name, it -> new Port(it, transports));
    Session<M> session =
        new Session<>(context, settings, codecs, handler, port, () -> System.nanoTime() * 1e-9);
    port.join(session);
    return session;
  }

  @Override
  public List<PortInfo> ports() {
    return transports.stream()
        .flatMap(transport -> transport.ports().stream())
        .distinct()
        .sorted(Comparator.comparing(PortInfo::path))
        .toList();
  }
}
