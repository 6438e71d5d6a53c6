package dev.underway.protocols.gulliver;

import dev.underway.api.operations.Operations;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Protocol;
import dev.underway.api.plugin.ProtocolContext;
import dev.underway.drivers.serial.PortSettings;
import dev.underway.drivers.serial.Serial;
import dev.underway.drivers.serial.Transport;
import java.util.function.Function;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Serves the protocol of Gulliver's client program. */
@Component
public final class GulliverPlugin implements Protocol.Plugin {
  private final Serial serial;

  /** The parameters. */
  @ObjectClassDefinition(pid = "gulliver", name = "Gulliver's client protocol")
  public @interface Config {
    @AttributeDefinition(description = "The TCP port to listen on.", min = "1", max = "65535")
    int port() default 7012;

    @AttributeDefinition(
        description = "The address to listen on. Whoever can reach it can drive the vehicle.")
    String address() default "127.0.0.1";

    @AttributeDefinition(description = "How many clients may be connected.", min = "1", max = "64")
    int maxClients() default 8;

    @AttributeDefinition(
        description = "A serial port to serve instead of TCP. " + PortSettings.PORT)
    String serial() default "";

    @AttributeDefinition(description = PortSettings.BAUD, min = "300", max = "4000000")
    int baud() default 115_200;
  }

  @Activate
  public GulliverPlugin(@Reference Serial serial) {
    this.serial = serial;
  }

  @Override
  public Description describe() {
    return Description.of("gulliver", "Gulliver's client protocol, over TCP or a serial port.")
        .configuredBy(Config.class);
  }

  @Override
  public Protocol create(ProtocolContext context) {
    Config config = context.parameters(Config.class);
    Operations vehicle = context.operations();
    Helm helm = new Helm(vehicle);
    Recording recording = new Recording();
    Function<Transport.Connection, Conversation> talk =
        wire -> new Conversation(wire, new Session(vehicle, helm, recording));
    Protocol server =
        config.serial().isBlank()
            ? new Listener(config, talk, context::clients)
            : SerialWire.serve(context, serial, talk);
    Operations.Subscription subscription =
        vehicle.observe(
            record -> {
              helm.watch();
              record.estimate().ifPresent(recording::add);
            });
    return () -> {
      server.close();
      subscription.close();
      helm.close();
    };
  }
}
