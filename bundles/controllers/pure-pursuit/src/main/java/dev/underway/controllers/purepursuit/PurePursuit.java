package dev.underway.controllers.purepursuit;

import dev.underway.api.geometry.Point;
import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Controller;
import dev.underway.api.plugin.Description;
import dev.underway.api.sensing.Bias;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.vehicle.Command;
import dev.underway.math.control.Manoeuvres;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Steers along the arc that meets the path a little way ahead. */
@Component
public final class PurePursuit implements Controller.Plugin {
  /** The parameters. */
  @ObjectClassDefinition(pid = "pure-pursuit", name = "Pure pursuit")
  public @interface Config {
    @AttributeDefinition(
        description = "How far ahead to aim at a crawl, in m. Less is tighter, more is calmer.",
        min = "0.05",
        max = "20")
    double lookAhead() default 0.3;

    @AttributeDefinition(
        description =
            "Aims further by this many seconds of driving. Raise it if the vehicle weaves.",
        min = "0",
        max = "5")
    double lookAheadTime() default 0.3;
  }

  @Override
  public Description describe() {
    return Description.of("pure-pursuit", "Steers along the arc to a point ahead on the path.")
        .configuredBy(Config.class)
        .usingReferences(Reference.Kind.PATH, Reference.Kind.HEADING, Reference.Kind.VELOCITY);
  }

  @Override
  public Controller create(Context context) {
    return (cycle, estimate, reference) ->
        reference instanceof Reference.Path path
            ? steer(cycle.parameters(Config.class), estimate, path)
            : Manoeuvres.follow(reference, estimate, context.vehicle());
  }

  static Command steer(Config config, Estimate estimate, Reference.Path path) {
    double speed = path.speedAt(0);
    double ahead = config.lookAhead() + config.lookAheadTime() * speed;
    Point aim = estimate.pose().toBody(path.line().pointAt(ahead));
    // The arc to a point behind is a wide one, so turn as if the point were abeam.
    double aside = aim.x() < 0 ? Math.copySign(aim.length(), aim.y()) : aim.y();
    double curvature = 2 * aside / Math.max(aim.dot(aim), 1e-6);
    double turnScale = Math.max(0.3, estimate.bias(Bias.TURN_SCALE, 1));
    return new Command.Velocity(speed, speed * curvature / turnScale);
  }
}
