package dev.underway.simulation.devices;

import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.simulation.world.Actuator;
import dev.underway.simulation.world.Body;
import dev.underway.simulation.world.Outage;
import dev.underway.simulation.world.World;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Drives and steers a simulated car, and reads its tachometer, as one VESC would. */
@Component
public final class SimCarMotor implements Driver.Plugin {
  private final World world;

  /** The device's settings. */
  @ObjectClassDefinition(pid = "sim-car-motor")
  public @interface Config {
    @AttributeDefinition(
        description = "The tachometer is off by up to this share, by seed.",
        min = "0",
        max = "0.5")
    double scaleError() default 0;

    @AttributeDefinition(description = "When it falls silent, in s.", min = "0")
    double outageStart() default 0;

    @AttributeDefinition(description = "How long it stays silent, in s.", min = "0")
    double outageDuration() default 0;
  }

  @Activate
  public SimCarMotor(@Reference World world) {
    this.world = world;
  }

  @Override
  public Description describe() {
    return Description.of("sim-car-motor", "A simulated car's motor, servo and tachometer.")
        .configuredBy(Config.class)
        .onlyFor(Kinematics.Kind.ACKERMANN)
        .providing(Kinds.WHEEL_SPEED);
  }

  @Override
  public Driver create(DriverContext context) {
    Config config = context.parameters(Config.class);
    Kinematics kinematics = context.vehicle().kinematics();
    Body body = world.body(context.vehicle().name());
    Outage outage = new Outage(context, config.outageStart(), config.outageDuration());
    // A motor with no rate has no tachometer.
    Driver tachometer =
        context.device().rate() > 0
            ? SimEncoder.sensor(context, body, outage, config.scaleError())
            : new Driver() {};
    return new Driver() {
      private boolean works = true;

      @Override
      public void poll(double time) {
        body.advanceTo(time);
        works = outage.spares(time);
        tachometer.poll(time);
      }

      @Override
      public void act(Command command) {
        if (works && command instanceof Command.Pedals pedals) {
          body.drive(Actuator.THROTTLE, pedals.throttle());
          body.drive(Actuator.BRAKE, pedals.brake());
          body.drive(Actuator.SPEED, pedals.speed());
          body.drive(Actuator.STEERING, pedals.angle());
          return;
        }
        Command own =
            command instanceof Command.Steering
                ? command
                : kinematics.command(kinematics.motion(command));
        if (works && own instanceof Command.Steering steering) {
          body.drive(Actuator.SPEED, steering.speed());
          body.drive(Actuator.STEERING, steering.angle());
        }
      }

      @Override
      public void close() {
        body.drive(Actuator.SPEED, 0);
        body.drive(Actuator.BRAKE, 1);
      }

      @Override
      public void handOver() {}
    };
  }
}
