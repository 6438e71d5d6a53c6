package dev.underway.simulation.devices;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Twist;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.simulation.world.Actuator;
import dev.underway.simulation.world.Body;
import dev.underway.simulation.world.DutyDriven;
import dev.underway.simulation.world.Outage;
import dev.underway.simulation.world.World;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * Drives the side of a simulated body that it is mounted on. On a body that takes duty it has an
 * encoder and a wheel loop.
 */
@Component
public final class SimMotor implements Driver.Plugin {
  private final World world;

  /** The device's settings. */
  @ObjectClassDefinition(pid = "sim-motor")
  public @interface Config {
    @AttributeDefinition(description = "When the motor stops getting commands, in s.", min = "0")
    double outageStart() default 0;

    @AttributeDefinition(description = "How long it gets none, in s.", min = "0")
    double outageDuration() default 0;

    @AttributeDefinition(description = "When its encoder stops counting for good, in s.", min = "0")
    double encoderFailure() default 1e9;
  }

  @Activate
  public SimMotor(@Reference World world) {
    this.world = world;
  }

  @Override
  public Description describe() {
    return Description.of("sim-motor", "A simulated motor that drives one side.")
        .configuredBy(Config.class)
        .providing(Kinds.WHEEL_SPEED)
        .onlyFor(Kinematics.Kind.DIFFERENTIAL);
  }

  @Override
  public Driver create(DriverContext context) {
    if (!(context.vehicle().kinematics() instanceof Kinematics.Differential kinematics)) {
      throw new RefusedException("sim-motor needs a vehicle with differential steering");
    }
    Config config = context.parameters(Config.class);
    Actuator side = sideOf(context.device());
    Body body = world.body(context.vehicle().name());
    Outage outage = new Outage(context, config.outageStart(), config.outageDuration());
    if (body.physics() instanceof DutyDriven physics) {
      return new DcMotor(context, body, physics, side, outage, config.encoderFailure());
    }
    return new Driver() {
      private boolean works = true;

      @Override
      public void poll(double time) {
        body.advanceTo(time);
        works = outage.spares(time);
      }

      @Override
      public void act(Command command) {
        if (works) {
          Twist motion = kinematics.motion(command);
          body.drive(
              side, side == Actuator.LEFT ? kinematics.left(motion) : kinematics.right(motion));
        }
      }

      @Override
      public void close() {
        body.drive(side, 0);
      }

      @Override
      public void handOver() {}
    };
  }

  private static Actuator sideOf(Device motor) {
    if (motor.mount().y() == 0) {
      throw new RefusedException(
          "the motor '%s' needs a mount whose y tells its side: above zero for the left"
              .formatted(motor.name()));
    }
    return motor.mount().y() > 0 ? Actuator.LEFT : Actuator.RIGHT;
  }
}
