package dev.underway.drivers.dwm1001;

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

/** A DWM1001 tag with the maker's firmware, read through its shell. */
@Component
public final class Dwm1001Plugin implements Driver.Plugin {
  static final String NAME = "dwm1001";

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

    @AttributeDefinition(
        description =
            "After this long without a range the tag is offline and is started again, in s.",
        min = "1.5",
        max = "120")
    double timeout() default 2;
  }

  @Activate
  public Dwm1001Plugin(@Reference Serial serial) {
    this.serial = serial;
  }

  @Override
  public Description describe() {
    return Description.of(NAME, "A Qorvo DWM1001 tag, which ranges to the site's anchors.")
        .configuredBy(Config.class)
        .providing(Kinds.RANGE);
  }

  @Override
  public Driver create(DriverContext context) {
    PortSettings port = PortSettings.of(context.parameters(Config.class));
    return serial.open(context, port, Range::codec, new Tag(context, port.timeout()));
  }
}
