package dev.underway.drivers.oceanserver;

import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.sensing.Kinds;
import dev.underway.drivers.serial.PortSettings;
import dev.underway.drivers.serial.Serial;
import java.util.List;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** An OceanServer OS5000 compass, read by its raw field where it sends that. */
@Component
public final class OceanServer implements Driver.Plugin {
  static final String NAME = "oceanserver";
  static final String USUAL_FIELDS = "heading,field_x,field_y,field_z";

  private final Serial serial;

  /** The device's settings. */
  @ObjectClassDefinition(pid = NAME)
  public @interface Config {
    @AttributeDefinition(description = PortSettings.PORT)
    String port() default "";

    @AttributeDefinition(description = PortSettings.BAUD, min = "1")
    int baud() default 19_200;

    @AttributeDefinition(description = PortSettings.CAPTURE)
    String capture() default "";

    @AttributeDefinition(description = PortSettings.SETUP)
    String setup() default "";

    @AttributeDefinition(description = PortSettings.TIMEOUT, min = "0")
    double timeout() default 1;

    @AttributeDefinition(description = "What the compass puts in $OHPR, with commas between.")
    String fields() default USUAL_FIELDS;

    @AttributeDefinition(description = "Take the compass's own heading, though it sends the field.")
    boolean ownHeading() default false;

    @AttributeDefinition(
        description = "The magnetic declination, in degrees east.",
        min = "-180",
        max = "180")
    double declinationDeg() default 0;

    @AttributeDefinition(
        description = "A jump of this share of the field is a glitch. Raise it for a noisy sensor.",
        min = "0")
    double glitchJump() default 0.1;

    @AttributeDefinition(description = "How long to distrust the field after one, in s.", min = "0")
    double glitchSettling() default 0.12;
  }

  @Activate
  public OceanServer(@Reference Serial serial) {
    this.serial = serial;
  }

  @Override
  public Description describe() {
    return Description.of(NAME, "An OceanServer OS5000 compass.")
        .configuredBy(Config.class)
        .providing(Kinds.HEADING, Kinds.MAGNETIC_FIELD);
  }

  @Override
  public Driver create(DriverContext context) {
    Config config = context.parameters(Config.class);
    List<Field> fields = Field.listed(config.fields());
    return serial.open(
        context,
        PortSettings.of(config),
        () -> Formats.codec(fields),
        new Compass(context, config));
  }
}
