package dev.underway.controllers.helmsman;

import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Controller;
import dev.underway.api.plugin.Description;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.math.control.Manoeuvres;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Seeks onto the line by heading for a point ahead on it, as a good helmsman does. */
@Component
public final class Helmsman implements Controller.Plugin {
  /** The parameters. ALTAR's symbols are in brackets. */
  @ObjectClassDefinition(pid = "helmsman", name = "Helmsman")
  public @interface Config {
    @AttributeDefinition(
        description = "How far ahead to aim at a crawl (k), in m. Less is tighter, more is calmer.",
        min = "0.05",
        max = "20")
    double aimDistance() default 0.3;

    @AttributeDefinition(
        description =
            "Aims further by this many seconds of driving. Raise it if the vehicle weaves.",
        min = "0",
        max = "5")
    double aimTime() default 0.35;

    @AttributeDefinition(
        description = "Near the end, aims at most the distance left over this (c_h).",
        min = "0.01",
        max = "10")
    double endDivisor() default 0.25;

    @AttributeDefinition(
        description = "The most speed per metre left (K_v), in 1/s. Lower stops more gently.",
        min = "0.1",
        max = "20")
    double speedGain() default 5;

    @AttributeDefinition(
        description = "The turn rate per radian of error (K_ω), in 1/s. Lower it for slow motors.",
        min = "0.1",
        max = "20")
    double turnGain() default 4;

    @AttributeDefinition(
        description = "The speed that the inner side keeps in a turn (v_min), in m/s.",
        min = "0",
        max = "2")
    double minSideSpeed() default 0;

    @AttributeDefinition(description = "Turn with the path's bends before an error builds up.")
    boolean feedForward() default true;

    @AttributeDefinition(description = "Turn harder by the slip that the estimator has learned.")
    boolean slipCompensation() default true;
  }

  @Override
  public Description describe() {
    return Description.of("helmsman", "Heads for a point ahead on the line, as ALTAR did.")
        .configuredBy(Config.class)
        .usingReferences(Reference.Kind.PATH, Reference.Kind.HEADING, Reference.Kind.VELOCITY);
  }

  @Override
  public Controller create(Context context) {
    Vehicle vehicle = context.vehicle();
    return (cycle, estimate, reference) -> {
      if (!(reference instanceof Reference.Path path)) {
        return Manoeuvres.follow(reference, estimate, vehicle);
      }
      Config config = cycle.parameters(Config.class);
      Twist wanted = Steering.towards(path, estimate, config);
      Twist motion = Limiters.apply(wanted, vehicle, config.minSideSpeed());
      return new Command.Velocity(motion.speed(), motion.turnRate());
    };
  }
}
