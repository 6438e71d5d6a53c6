package dev.underway.protocols.mcc;

import dev.underway.api.operations.Operations;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Protocol;
import dev.underway.api.plugin.ProtocolContext;
import java.net.InetSocketAddress;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Serves ALTAR's mission control protocol over TCP. */
@Component
public final class MccPlugin implements Protocol.Plugin {
  /** The parameters. */
  @ObjectClassDefinition(pid = "mcc", name = "Mission control protocol")
  public @interface Config {
    @AttributeDefinition(description = "The TCP port to listen on.", min = "1", max = "65535")
    int port() default 7011;

    @AttributeDefinition(
        description = "The address to listen on. Whoever can reach it can drive the vehicle.")
    String address() default "127.0.0.1";

    @AttributeDefinition(description = "How many clients may be connected.", min = "1", max = "64")
    int maxClients() default 16;

    @AttributeDefinition(
        description =
            "The cruise speed of a new route, in m/s. 0 means that of the last route, or else"
                + " half the vehicle's limit.",
        min = "0",
        max = "50")
    double speed() default 0;

    @AttributeDefinition(
        description = "A waypoint further than this from the site's origin is refused, in m.",
        min = "1",
        max = "1000000")
    double maxDistance() default 50_000;

    @AttributeDefinition(
        description = "The voltage that counts as 0%, where no device reports a charge, in V.",
        min = "0")
    double batteryEmpty() default 42;

    @AttributeDefinition(description = "The voltage that counts as 100%, in V.", min = "0")
    double batteryFull() default 54.6;

    @AttributeDefinition(
        description = "The battery is reported as critical below this, in %.",
        min = "0",
        max = "100")
    double batteryCritical() default 15;
  }

  @Override
  public Description describe() {
    return Description.of("mcc", "ALTAR's protocol for a mission control centre, over TCP.")
        .configuredBy(Config.class);
  }

  @Override
  public Protocol create(ProtocolContext context) {
    Config config = context.parameters(Config.class);
    Operations vehicle = context.operations();
    Telemetry telemetry = new Telemetry(vehicle, config);
    Waypoints waypoints = new Waypoints(vehicle, config);
    Commands commands = new Commands(vehicle, waypoints);
    Server server =
        Server.listen(
            new InetSocketAddress(config.address(), config.port()),
            config.maxClients(),
            wake -> new Session(commands, telemetry, wake),
            clients -> {
              context.clients(clients);
              var unused = waypoints.tend();
            });
    Operations.Subscription subscription = vehicle.observe(telemetry);
    return () -> {
      server.close();
      waypoints.close();
      subscription.close();
    };
  }
}
