package dev.underway.protocols.mavlink;

import dev.underway.api.guidance.Mission;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Protocol;
import dev.underway.api.plugin.ProtocolContext;
import dev.underway.drivers.serial.PortSettings;
import dev.underway.drivers.serial.Serial;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Serves MAVLink over UDP and a serial port. */
@Component
public final class MavlinkPlugin implements Protocol.Plugin {
  private final Serial serial;

  /** The parameters. */
  @ObjectClassDefinition(pid = "mavlink", name = "MAVLink")
  public @interface Config {
    @AttributeDefinition(
        description = "The UDP port to listen on; 0 for none.",
        min = "0",
        max = "65535")
    int port() default 0;

    @AttributeDefinition(
        description = "The address to listen on. Without a secret, whoever can reach it can drive.")
    String address() default "127.0.0.1";

    @AttributeDefinition(description = "HOST:PORT of a station that waits to be written to by UDP.")
    String station() default "";

    @AttributeDefinition(description = "A telemetry radio's port. " + PortSettings.PORT)
    String serial() default "";

    @AttributeDefinition(description = PortSettings.BAUD, min = "1")
    int baud() default 57_600;

    @AttributeDefinition(description = "The vehicle's system id.", min = "1", max = "254")
    int system() default 1;

    @AttributeDefinition(
        description =
            "A passphrase that turns signing on. The key is its SHA-256, or itself if 64 hex digits.")
    String secret() default "";

    @AttributeDefinition(
        description =
            "Whether a signed packet with the right date needs no other proof that it is new.")
    boolean trustDate() default false;

    @AttributeDefinition(
        description =
            "The speed of a mission that sets none, in m/s. 0 means that of the scenario's route, or else half the limit.",
        min = "0",
        max = "50")
    double speed() default 0;

    @AttributeDefinition(
        description = "How near a go-to must come, in m.",
        min = "0.01",
        max = "100")
    double tolerance() default Mission.USUAL_TOLERANCE;

    @AttributeDefinition(
        description = "A place further than this from the site's origin is refused, in m.",
        min = "1",
        max = "200000")
    double maxDistance() default 50_000;

    @AttributeDefinition(description = "The speed at full throttle, in m/s.", min = "0", max = "50")
    double manualSpeed() default 1;

    @AttributeDefinition(
        description = "The turn rate at full steering, in rad/s.",
        min = "0",
        max = "20")
    double manualTurnRate() default 1;
  }

  @Activate
  public MavlinkPlugin(@Reference Serial serial) {
    this.serial = serial;
  }

  @Override
  public Description describe() {
    return Description.of("mavlink", "MAVLink 2, as a ground rover.").configuredBy(Config.class);
  }

  @Override
  public Protocol create(ProtocolContext context) {
    return Server.start(context, serial);
  }
}
