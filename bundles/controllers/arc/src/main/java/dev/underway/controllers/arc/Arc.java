package dev.underway.controllers.arc;

import dev.underway.api.geometry.Point;
import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Controller;
import dev.underway.api.plugin.Description;
import dev.underway.api.sensing.Bias;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Kinematics;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Gulliver's steering: along the arc through the next point, and harder if that is far away. */
@Component
public final class Arc implements Controller.Plugin {
  /** A learned turn scale below this is not believed. */
  private static final double LEAST_TURN_SCALE = 0.3;

  /** The parameters. */
  @ObjectClassDefinition(pid = "arc", name = "Arc")
  public @interface Config {
    @AttributeDefinition(
        description =
            "A point this near, in m, counts as reached. Less is tighter, more is calmer.",
        min = "0.05",
        max = "20")
    double tolerance() default 0.25;

    @AttributeDefinition(
        description =
            "The tolerance grows by this many seconds of driving. Raise it if the car weaves.",
        min = "0",
        max = "5")
    double toleranceTime() default 0.2;

    @AttributeDefinition(
        description =
            "Beyond this many m, the steering is scaled up with the distance to the point.",
        min = "0.1",
        max = "100")
    double far() default 1.5;
  }

  @Override
  public Description describe() {
    return Description.of("arc", "Steers a car on the arc through the next point, as Gulliver did.")
        .configuredBy(Config.class)
        .onlyFor(Kinematics.Kind.ACKERMANN);
  }

  @Override
  public Controller create(Context context) {
    Kinematics.Ackermann car = (Kinematics.Ackermann) context.vehicle().kinematics();
    return (cycle, estimate, reference) ->
        steer(car, cycle.parameters(Config.class), estimate, (Reference.Path) reference);
  }

  static Command.Steering steer(
      Kinematics.Ackermann car, Config config, Estimate estimate, Reference.Path path) {
    double speed = path.speedAt(0);
    double tolerance =
        config.tolerance() + config.toleranceTime() * Math.abs(estimate.velocity().speed());
    Point next = estimate.pose().toBody(path.line().pointAt(tolerance));
    // The arc to a point behind is a wide one, so turn as if the point were abeam.
    double aside = next.x() < 0 ? Math.copySign(next.length(), next.y()) : next.y();
    double gain = Math.max(1, next.length() / config.far());
    double curvature = gain * 2 * aside / Math.max(next.dot(next), 1e-6);
    double told =
        (curvature - estimate.bias(Bias.VEER, 0))
            / Math.max(LEAST_TURN_SCALE, estimate.bias(Bias.TURN_SCALE, 1));
    return new Command.Steering(speed, StrictMath.atan(car.wheelbase() * told));
  }
}
