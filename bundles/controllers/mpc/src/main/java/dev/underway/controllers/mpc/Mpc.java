package dev.underway.controllers.mpc;

import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Controller;
import dev.underway.api.plugin.Description;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Plans the next seconds of commands within the vehicle's limits, and sends the first. */
@Component
public final class Mpc implements Controller.Plugin {
  /** The parameters. Each tolerance is the amount of its quantity that costs one unit. */
  @ObjectClassDefinition(pid = "mpc", name = "Model-predictive control")
  public @interface Config {
    @AttributeDefinition(
        description = "How far ahead to plan, in s. Raise it for a sluggish vehicle.",
        min = "0.5",
        max = "3")
    double horizon() default 1.5;

    @AttributeDefinition(
        description = "The commands in a plan. More is finer, and takes longer to solve.",
        min = "5",
        max = "30")
    int steps() default 12;

    @AttributeDefinition(
        description = "How often a plan is improved in each cycle. Each takes the same time.",
        min = "1",
        max = "5")
    int iterations() default 2;

    @AttributeDefinition(
        description = "The time from a command until the motors begin to follow it, in s.",
        min = "0",
        max = "1")
    double delay() default 0;

    @AttributeDefinition(
        description = "The time constant of a car's steering, in s.",
        min = "0",
        max = "1")
    double steeringLag() default 0.1;

    @AttributeDefinition(
        description = "The tolerated distance from the path, in m. Less is tighter.",
        min = "0.005",
        max = "1")
    double offsetTolerance() default 0.02;

    @AttributeDefinition(
        description = "The tolerated angle to the path, in rad. Lower it if the vehicle weaves.",
        min = "0.01",
        max = "1")
    double headingTolerance() default 0.06;

    @AttributeDefinition(
        description =
            "The tolerated share of the path's speed to give up. Raise it to slow down for"
                + " accuracy.",
        min = "0.01",
        max = "0.3")
    double speedTolerance() default 0.07;

    @AttributeDefinition(
        description =
            "The tolerated change of the turn rate, in rad/s². Lower it if the vehicle shakes.",
        min = "0.1",
        max = "50")
    double turnTolerance() default 4;
  }

  @Override
  public Description describe() {
    return Description.of("mpc", "Optimises the next seconds of commands against a model.")
        .configuredBy(Config.class)
        .usingReferences(Reference.Kind.PATH, Reference.Kind.HEADING, Reference.Kind.VELOCITY);
  }

  @Override
  public Controller create(Context context) {
    return new Pilot(context.vehicle(), context.period());
  }
}
