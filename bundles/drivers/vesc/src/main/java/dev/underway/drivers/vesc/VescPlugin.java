package dev.underway.drivers.vesc;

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

/** A VESC motor controller: one side of a differential vehicle, or a car's motor and servo. */
@Component
public final class VescPlugin implements Driver.Plugin {
  static final String NAME = "vesc";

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
        description = "After this long without a reply the motor is offline, in s.",
        min = "0.02",
        max = "5")
    double timeout() default 0.3;

    @AttributeDefinition(
        description =
            "Electrical rpm per m/s: 60 × pole pairs × gear ratio / the wheel's circumference in m.",
        min = "1",
        max = "1000000")
    double erpmPerSpeed() default 4000;

    @AttributeDefinition(description = "Whether positive rpm drives the vehicle backwards.")
    boolean reversed() default false;

    @AttributeDefinition(
        description =
            "The current that brakes it whenever the speed is to be zero, in A; 0 sends zero rpm instead.",
        min = "0",
        max = "500")
    double brakeCurrent() default 0;

    @AttributeDefinition(
        description =
            "The controller's id, to reach it over CAN or to share the port; -1 for a lone one.",
        min = "-1",
        max = "254")
    int canId() default -1;

    @AttributeDefinition(
        description =
            "Whether the controller with this can_id is the one that the port is wired to.")
    boolean direct() default false;

    @AttributeDefinition(
        description = "The servo's position for straight ahead.",
        min = "0",
        max = "1")
    double servoCentre() default 0.5;

    @AttributeDefinition(
        description =
            "The change in the servo's position per rad to the left; negative if it falls.",
        min = "-10",
        max = "10")
    double servoGain() default 1;

    @AttributeDefinition(
        description = "The lowest position that the linkage allows.",
        min = "0",
        max = "1")
    double servoMin() default 0;

    @AttributeDefinition(
        description = "The highest position that the linkage allows.",
        min = "0",
        max = "1")
    double servoMax() default 1;
  }

  @Activate
  public VescPlugin(@Reference Serial serial) {
    this.serial = serial;
  }

  @Override
  public Description describe() {
    return Description.of(NAME, "A VESC motor controller, on a serial port or behind one on CAN.")
        .configuredBy(Config.class)
        .providing(Kinds.WHEEL_SPEED, Kinds.VOLTAGE, Telemetry.TACHOMETER);
  }

  @Override
  public Driver create(DriverContext context) {
    return new Vesc(context, serial);
  }
}
