package dev.underway.drivers.pulson;

import dev.underway.api.plugin.Bulletin;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.sensing.Kinds;
import dev.underway.drivers.serial.Link;
import dev.underway.drivers.serial.PortSettings;
import dev.underway.drivers.serial.Serial;
import dev.underway.math.radio.TimeSlots;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** A PulsON P4xx radio in its ranging (RCM) mode. */
@Component
public final class PulsonPlugin implements Driver.Plugin {
  static final String NAME = "pulson";

  private final Serial serial;

  /** The device's settings. */
  @ObjectClassDefinition(pid = NAME)
  public @interface Config {
    @AttributeDefinition(description = PortSettings.PORT)
    String port() default "";

    @AttributeDefinition(description = PortSettings.BAUD, min = "1")
    int baud() default 115200;

    @AttributeDefinition(description = PortSettings.CAPTURE)
    String capture() default "";

    @AttributeDefinition(description = PortSettings.TIMEOUT, min = "0")
    double timeout() default 2;

    @AttributeDefinition(description = "Whether it is on its USB socket, where frames have no CRC.")
    boolean usb() default false;

    @AttributeDefinition(
        description = "The antenna mode of each request: 0 for antenna A, 1 for B.",
        min = "0",
        max = "3")
    int antenna() default 0;
  }

  @Activate
  public PulsonPlugin(@Reference Serial serial) {
    this.serial = serial;
  }

  @Override
  public Description describe() {
    return Description.of(NAME, "A PulsON P4xx radio, which ranges to the site's anchors in turn.")
        .configuredBy(Config.class)
        .providing(Kinds.RANGE);
  }

  @Override
  public Driver create(DriverContext context) {
    Config config = context.parameters(Config.class);
    Wire wire = new Wire(!config.usb());
    TimeSlots slots = new TimeSlots(context, Ranger.LATENESS);
    Ranger ranger = new Ranger(context, wire, slots, config.antenna());
    Link link = serial.open(context, PortSettings.of(config), wire::codec, ranger);
    return new Driver() {
      @Override
      public void relay(Bulletin bulletin) {
        slots.hear(bulletin);
      }

      @Override
      public void close() {
        link.close();
      }
    };
  }
}
