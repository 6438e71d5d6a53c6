package dev.underway.drivers.gamepad;

import dev.underway.api.RefusedException;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.plugin.Health;
import dev.underway.api.sensing.Kinds;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Manual driving with a dead-man button, and a stop button. The defaults suit an Xbox pad. */
@Component
public final class GamepadPlugin implements Driver.Plugin {
  static final String NAME = "gamepad";

  /** The device's settings. */
  @ObjectClassDefinition(pid = NAME)
  public @interface Config {
    @AttributeDefinition(description = "The path of the joystick device.")
    String port() default "/dev/input/js0";

    @AttributeDefinition(description = "The button to hold while driving.", min = "0", max = "255")
    int deadManButton() default 4;

    @AttributeDefinition(description = "The emergency stop's button.", min = "0", max = "255")
    int stopButton() default 1;

    @AttributeDefinition(description = "The axis for speed.", min = "0", max = "255")
    int speedAxis() default 1;

    @AttributeDefinition(description = "The axis for turning.", min = "0", max = "255")
    int turnAxis() default 0;

    @AttributeDefinition(
        description = "The speed at full stick, in m/s; negative reverses it.",
        min = "-20",
        max = "20")
    double speed() default 0.5;

    @AttributeDefinition(
        description =
            "The turn rate at full stick, in rad/s; negative reverses it. A car takes only the sign.",
        min = "-20",
        max = "20")
    double turnRate() default 1;

    @AttributeDefinition(
        description = "The share of a stick's travel that counts as centred.",
        min = "0",
        max = "0.9")
    double deadZone() default 0.1;
  }

  @Override
  public Description describe() {
    return Description.of(NAME, "A gamepad, for driving by hand and for stopping.")
        .configuredBy(Config.class)
        .providing(Kinds.MANUAL, Kinds.STOP_BUTTON);
  }

  @Override
  public Driver create(DriverContext context) {
    Controls controls = new Controls(context);
    Path path = path(context.parameters(Config.class).port());
    context.report(Health.connecting("waiting for " + path));
    Joystick joystick = new Joystick(path, controls);
    return new Driver() {
      @Override
      public void poll(double time) {
        controls.publish(time);
      }

      @Override
      public void close() {
        joystick.close();
      }
    };
  }

  private static Path path(String port) {
    if (port.isBlank()) {
      throw new RefusedException("it has no port; set one, such as /dev/input/js0");
    }
    try {
      return Path.of(port);
    } catch (InvalidPathException e) {
      throw new RefusedException("its port is not a path: " + e.getReason(), e);
    }
  }
}
