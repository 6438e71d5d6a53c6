package dev.underway.protocols.followme;

import dev.underway.api.RefusedException;
import dev.underway.api.operations.Operations;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Protocol;
import dev.underway.api.plugin.ProtocolContext;
import dev.underway.drivers.serial.Transport;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * FollowMe's gateway: passes every packet that a vehicle sends or hears to a PC, and takes none.
 */
@Component
public final class FollowMePlugin implements Protocol.Plugin {
  private final List<Transport> transports = new CopyOnWriteArrayList<>();

  /** The parameters. */
  @ObjectClassDefinition(pid = "followme", name = "FollowMe gateway")
  public @interface Config {
    @AttributeDefinition(description = "The TCP port to listen on.", min = "1", max = "65535")
    int port() default 7008;

    @AttributeDefinition(
        description = "The address to listen on. Whoever can reach it can hear the packets.")
    String address() default "127.0.0.1";

    @AttributeDefinition(description = "A serial port to write to, in place of TCP.")
    String serial() default "";

    @AttributeDefinition(description = "Its speed, in bit/s.", min = "1200", max = "4000000")
    int baud() default 115_200;
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addTransport(Transport transport) {
    transports.add(transport);
  }

  void removeTransport(Transport transport) {
    transports.remove(transport);
  }

  @Override
  public Description describe() {
    return Description.of("followme", "FollowMe's gateway, for a PC to hear the cars' packets.")
        .configuredBy(Config.class);
  }

  @Override
  public Protocol create(ProtocolContext context) {
    Config config = context.parameters(Config.class);
    String serial = config.serial().strip();
    Outlet outlet =
        serial.isEmpty()
            ? TcpOutlet.listen(new InetSocketAddress(config.address(), config.port()))
            : SerialOutlet.open(transportFor(serial), serial, config.baud());
    Operations.Subscription subscription =
        context.operations().observe(record -> outlet.send(Frames.of(record)));
    return () -> {
      subscription.close();
      outlet.close();
    };
  }

  private Transport transportFor(String port) {
    return transports.stream()
        .filter(it -> it.serves(port))
        .findFirst()
        .orElseThrow(() -> new RefusedException("no installed bundle can open the port " + port));
  }
}
