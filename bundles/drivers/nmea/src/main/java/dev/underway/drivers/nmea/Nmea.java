package dev.underway.drivers.nmea;

import dev.underway.api.RefusedException;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.sensing.Kinds;
import dev.underway.drivers.serial.Link;
import dev.underway.drivers.serial.PortSettings;
import dev.underway.drivers.serial.Serial;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** A satellite receiver or a compass that speaks NMEA 0183. */
@Component
public final class Nmea implements Driver.Plugin {
  static final String NAME = "nmea";

  private final Serial serial;

  /** The device's settings. */
  @ObjectClassDefinition(pid = NAME)
  public @interface Config {
    @AttributeDefinition(description = PortSettings.PORT)
    String port() default "";

    @AttributeDefinition(description = PortSettings.BAUD, min = "1")
    int baud() default 115_200;

    @AttributeDefinition(description = PortSettings.CAPTURE)
    String capture() default "";

    @AttributeDefinition(description = PortSettings.SETUP)
    String setup() default "";

    @AttributeDefinition(description = PortSettings.TIMEOUT, min = "0")
    double timeout() default 2;

    @AttributeDefinition(description = "Skip sentences with no checksum, as they may be cut off.")
    boolean needChecksum() default true;

    @AttributeDefinition(description = "The noise of the velocity, in m/s.", min = "0.001")
    double speedSigma() default 0.1;

    @AttributeDefinition(
        description = "The noise of a heading in degrees, unless a compass states its sigma.",
        min = "0.001")
    double headingSigmaDeg() default 1;

    @AttributeDefinition(
        description = "The declination for magnetic headings, in degrees east.",
        min = "-180",
        max = "180")
    double declinationDeg() default 0;

    @AttributeDefinition(
        description =
            "Where RTK corrections come from: ntrip://[USER@]HOST[:PORT]/MOUNT, or a port.")
    String corrections() default "";

    @AttributeDefinition(description = "The speed of that port, in bit/s.", min = "1")
    int correctionsBaud() default 57_600;

    @AttributeDefinition(description = "A file whose first line is the caster's password.")
    String passwordFile() default "";

    @AttributeDefinition(
        description = "The NTRIP version to ask in. Either answer is understood.",
        min = "1",
        max = "2")
    int ntripVersion() default 2;

    @AttributeDefinition(
        description = "How often the caster is told the position, in s; 0 for never.",
        min = "0",
        max = "3600")
    double ggaInterval() default 10;
  }

  @Activate
  public Nmea(@Reference Serial serial) {
    this.serial = serial;
  }

  @Override
  public Description describe() {
    return Description.of(NAME, "A satellite receiver or a compass that speaks NMEA 0183.")
        .configuredBy(Config.class)
        .providing(Kinds.POSITION, Kinds.FIX, Kinds.GROUND_VELOCITY, Kinds.HEADING);
  }

  @Override
  public Driver create(DriverContext context) {
    Config config = context.parameters(Config.class);
    boolean needChecksum = config.needChecksum();
    Corrections corrections = Corrections.of(config, serial, context);
    Receiver receiver = new Receiver(new Publisher(context, config), corrections, config.baud());
    Link link =
        serial.open(
            context, PortSettings.of(config), () -> Sentences.codec(needChecksum), receiver);
    try {
      corrections.start(link::append);
    } catch (RefusedException refused) {
      link.close();
      throw refused.at("corrections");
    }
    return new Driver() {
      @Override
      public void close() {
        corrections.close();
        link.close();
      }
    };
  }
}
