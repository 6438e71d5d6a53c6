package dev.underway.controllers.pidcascade;

import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Controller;
import dev.underway.api.plugin.Description;
import dev.underway.api.vehicle.Kinematics;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * The outer loop of the Plymouth rover's cascade, from the heading to a turn rate. The inner loops,
 * from each side's speed to its duty, belong to the motors, below the guard.
 */
@Component
public final class PidCascade implements Controller.Plugin {
  /** The parameters. */
  @ObjectClassDefinition(pid = "pid-cascade", name = "PID cascade")
  public @interface Config {
    @AttributeDefinition(
        description = "The turn rate per radian of error, in 1/s. Lower it if the vehicle weaves.",
        min = "0.1",
        max = "20")
    double gain() default 4;

    @AttributeDefinition(
        description = "The turn rate per radian and second of error, in 1/s².",
        min = "0",
        max = "50")
    double integralGain() default 1;

    @AttributeDefinition(
        description = "The integral gathers only errors below this many degrees.",
        min = "0",
        max = "180")
    double integralBandDeg() default 2;

    @AttributeDefinition(
        description = "The derivative time, in s, beyond the wheel loops' own response.",
        min = "0",
        max = "2")
    double derivativeTime() default 0;

    @AttributeDefinition(
        description = "On a path, aims so many s of driving ahead. Less is tighter.",
        min = "0",
        max = "10")
    double aimTime() default 0.6;
  }

  @Override
  public Description describe() {
    return Description.of("pid-cascade", "A PID on the heading, above the wheels' own loops.")
        .configuredBy(Config.class)
        .onlyFor(Kinematics.Kind.DIFFERENTIAL)
        .usingReferences(Reference.Kind.PATH, Reference.Kind.HEADING, Reference.Kind.VELOCITY);
  }

  @Override
  public Controller create(Context context) {
    return new HeadingLoop(context.vehicle(), context.period());
  }
}
