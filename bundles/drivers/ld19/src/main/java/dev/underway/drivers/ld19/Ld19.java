package dev.underway.drivers.ld19;

import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.sensing.Kinds;
import dev.underway.drivers.serial.PortSettings;
import dev.underway.drivers.serial.Serial;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** An LDROBOT LD19 laser scanner. It only sends, from the moment that it has power. */
@Component
public final class Ld19 implements Driver.Plugin {
  static final String NAME = "ld19";

  private final Serial serial;

  /** The device's settings. */
  @ObjectClassDefinition(pid = NAME)
  public @interface Config {
    @AttributeDefinition(description = PortSettings.PORT)
    String port() default "";

    @AttributeDefinition(description = PortSettings.BAUD, min = "1")
    int baud() default 230_400;

    @AttributeDefinition(description = PortSettings.CAPTURE)
    String capture() default "";

    @AttributeDefinition(description = PortSettings.SETUP)
    String setup() default "";

    @AttributeDefinition(description = PortSettings.TIMEOUT, min = "0")
    double timeout() default 0.3;

    @AttributeDefinition(
        description = "Sectors to ignore, as FROM:TO in degrees to the left, with commas between.")
    String mask() default "";

    @AttributeDefinition(
        description = "A weaker echo is ignored. A white wall gives about 200.",
        min = "0",
        max = "255")
    int minIntensity() default 15;

    @AttributeDefinition(
        description = "A beam that goes this far is clear, in m.",
        min = "0.1",
        max = "65")
    double reach() default 12;

    @AttributeDefinition(
        description =
            "Whether a beam with no echo is clear. Black and shiny things give none either.")
    boolean noEchoIsClear() default false;

    @AttributeDefinition(
        description = "Whether it hangs upside down, still facing the mount's way.")
    boolean upsideDown() default false;

    @AttributeDefinition(
        description = "Beams are published once they span this much, in degrees. Less smears less.",
        min = "1",
        max = "180")
    double sectorDeg() default 30;
  }

  @Activate
  public Ld19(@Reference Serial serial) {
    this.serial = serial;
  }

  @Override
  public Description describe() {
    return Description.of(NAME, "An LDROBOT LD19 laser scanner.")
        .configuredBy(Config.class)
        .providing(Kinds.SCAN);
  }

  @Override
  public Driver create(DriverContext context) {
    Config config = context.parameters(Config.class);
    return serial.open(context, PortSettings.of(config), Packet::codec, new Sweep(context, config));
  }
}
