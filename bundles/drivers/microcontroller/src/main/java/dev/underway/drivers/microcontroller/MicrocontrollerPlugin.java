package dev.underway.drivers.microcontroller;

import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.sensing.Kinds;
import dev.underway.drivers.serial.Link;
import dev.underway.drivers.serial.PortSettings;
import dev.underway.drivers.serial.Serial;
import java.util.function.Function;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * One motor or sensor on a board, chosen by the device's type. A board's devices share its port.
 */
@Component
public final class MicrocontrollerPlugin implements Driver.Plugin {
  static final String NAME = "microcontroller";

  private final Serial serial;

  /** What a motor is sent. */
  public enum Output {
    /** A wheel speed, which the board holds by its encoder. */
    SPEED,
    /** A duty cycle. */
    PWM,
    /** A duty cycle from a wheel loop on the host, which reads the encoder. */
    LOOP
  }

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
        description = "After this long without a report of its own the device is offline, in s.",
        min = "0.02",
        max = "10")
    double timeout() default 0.3;

    @AttributeDefinition(
        description =
            "Which of the board's parts of this type; -1 takes 1 for a right motor, else 0.",
        min = "-1",
        max = "255")
    int channel() default -1;

    @AttributeDefinition(
        description = "Motor: it is sent speeds, duty cycles, or the duty of a wheel loop here.")
    Output output() default Output.SPEED;

    @AttributeDefinition(
        description = "Motor: the board stops it this long after the last command, in s.",
        min = "0.02",
        max = "2")
    double boardTimeout() default 0.5;

    @AttributeDefinition(
        description = "Motor, with pwm: its speed at full duty, in m/s.",
        min = "0.01")
    double fullSpeed() default 1;

    @AttributeDefinition(
        description = "Motor, with pwm: the duty at which it starts to turn.",
        min = "0",
        max = "0.9")
    double leastDuty() default 0;

    @AttributeDefinition(description = "RC: the channel that steers.", min = "1", max = "16")
    int rcSteering() default 1;

    @AttributeDefinition(
        description = "RC: the channel for speed, on a stick that springs to its centre.",
        min = "1",
        max = "16")
    int rcThrottle() default 2;

    @AttributeDefinition(
        description = "RC: the channel that takes over while it is high.",
        min = "1",
        max = "16")
    int rcSwitch() default 5;

    @AttributeDefinition(
        description = "RC: the speed at full stick, in m/s; negative reverses it.",
        min = "-20",
        max = "20")
    double rcSpeed() default 0.5;

    @AttributeDefinition(
        description = "RC: the turn rate at full stick, in rad/s; negative reverses it.",
        min = "-20",
        max = "20")
    double rcTurnRate() default 1;

    @AttributeDefinition(
        description = "RC: the share of a stick's travel that counts as centred.",
        min = "0",
        max = "0.9")
    double rcDeadZone() default 0.05;
  }

  @Activate
  public MicrocontrollerPlugin(@Reference Serial serial) {
    this.serial = serial;
  }

  @Override
  public Description describe() {
    return Description.of(NAME, "A motor or a sensor on a home-built rover's board.")
        .configuredBy(Config.class)
        .providing(
            Kinds.WHEEL_SPEED,
            Kinds.TURN_RATE,
            Kinds.ACCELERATION,
            Kinds.HEADING,
            Kinds.MAGNETIC_FIELD,
            Kinds.PROXIMITY,
            Kinds.LINE,
            Kinds.BUMPER,
            Kinds.STOP_BUTTON,
            Kinds.RC_CHANNELS,
            Kinds.MANUAL,
            Kinds.VOLTAGE);
  }

  @Override
  public Driver create(DriverContext context) {
    Config config = context.parameters(Config.class);
    Part part = Part.of(context.device());
    int usual = part == Part.MOTOR && context.device().mount().y() < 0 ? 1 : 0;
    int channel = config.channel() < 0 ? usual : config.channel();
    PortSettings port = PortSettings.of(config).sharedAs(part + " channel " + channel);
    Function<Reader, Link> open =
        reader -> serial.open(context, port, Frame::codec, new Channel(part, channel, reader));
    return switch (part) {
      case MOTOR ->
          config.output() == Output.LOOP
              ? new LoopedMotor(context, channel, open)
              : new Motor(context, channel, open);
      case GYRO -> open.apply(Sensors.noisy(context, part, Kinds.TURN_RATE, 0.005));
      case ACCELEROMETER -> open.apply(Sensors.noisy(context, part, Kinds.ACCELERATION, 0.5));
      case COMPASS -> open.apply(Sensors.compass(context));
      case SONAR -> open.apply(Sensors.plain(context, part, Kinds.PROXIMITY));
      case LINE -> open.apply(Sensors.plain(context, part, Kinds.LINE));
      case BUMPER -> open.apply(Sensors.plain(context, part, Kinds.BUMPER));
      case STOP_BUTTON -> open.apply(Sensors.plain(context, part, Kinds.STOP_BUTTON));
      case RC -> open.apply(new RadioControl(context));
      case BATTERY -> open.apply(Sensors.plain(context, part, Kinds.VOLTAGE));
    };
  }
}
