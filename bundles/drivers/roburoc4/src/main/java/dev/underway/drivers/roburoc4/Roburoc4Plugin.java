package dev.underway.drivers.roburoc4;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Twist;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.drivers.serial.Link;
import dev.underway.drivers.serial.PortSettings;
import dev.underway.drivers.serial.Serial;
import java.util.Map;
import java.util.Set;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** A robuROC4's whole base: both sides, its battery and its telemeters. */
@Component
public final class Roburoc4Plugin implements Driver.Plugin {
  static final String NAME = "roburoc4";

  private final Serial serial;

  /** The device's settings. */
  @ObjectClassDefinition(pid = NAME)
  public @interface Config {
    @AttributeDefinition(description = "The robot's address, as udp://HOST:60000.")
    String port() default "";

    @AttributeDefinition(description = PortSettings.CAPTURE)
    String capture() default "";

    @AttributeDefinition(
        description = "After this long without the drive's status it is offline, in s.",
        min = "0.15",
        max = "5")
    double timeout() default 0.3;
  }

  @Activate
  public Roburoc4Plugin(@Reference Serial serial) {
    this.serial = serial;
  }

  @Override
  public Description describe() {
    return Description.of(NAME, "A Robosoft robuROC4, over UDP.")
        .configuredBy(Config.class)
        .providing(Kinds.ODOMETRY, Kinds.CHARGE, Kinds.PROXIMITY)
        .onlyFor(Kinematics.Kind.DIFFERENTIAL);
  }

  @Override
  public Driver create(DriverContext context) {
    if (!(context.vehicle().kinematics() instanceof Kinematics.Differential kinematics)) {
      throw new RefusedException("roburoc4 needs a vehicle with differential steering");
    }
    PortSettings port = PortSettings.of(context.parameters(Config.class));
    if (!port.port().startsWith("udp://")) {
      throw new RefusedException(
          "roburoc4 needs the robot's address as its port: udp://HOST:60000");
    }
    double scale = scale(context.device().calibration());
    Subscriber subscriber = new Subscriber(context, scale, kinematics.halfTrack(), port.timeout());
    Link link = serial.open(context, port, Pure::datagrams, subscriber);
    return new Driver() {
      @Override
      public void act(Command command) {
        Twist motion = kinematics.motion(command);
        link.send(Pure.drive(new Twist(motion.speed() / scale, motion.turnRate() / scale)));
      }

      @Override
      public void close() {
        link.close(Pure.drive(Twist.ZERO));
      }

      @Override
      public void handOver() {
        link.close();
      }
    };
  }

  private static double scale(Map<String, Double> calibration) {
    double scale = calibration.getOrDefault("scale", 1.0);
    if (!Set.of("scale").containsAll(calibration.keySet()) || !(scale >= 0.1 && scale <= 10)) {
      throw new RefusedException(
          "a motor's calibration is a scale from 0.1 to 10, not " + calibration);
    }
    return scale;
  }
}
