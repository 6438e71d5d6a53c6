package dev.underway.behaviors.route;

import dev.underway.api.guidance.Guidance;
import dev.underway.api.plugin.Behavior;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Handover;
import dev.underway.api.sensing.Estimate;
import dev.underway.math.routing.RouteDriver;
import dev.underway.math.routing.Style;
import java.util.EnumSet;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Drives the mission's route in order, and stops on its last point. */
@Component
public final class RoutePlugin implements Behavior.Plugin {
  /** The sideways acceleration of a change of lane, in m/s². */
  private static final double SWERVE = 1;

  /** The parameters. */
  @ObjectClassDefinition(pid = "route", name = "Route")
  public @interface Config {
    @AttributeDefinition(
        description =
            "The radius of corners, in m; larger is faster and cuts more. 0 means three half"
                + " tracks, or for a car 1.5 times its tightest turn.",
        min = "0",
        max = "50")
    double cornerRadius() default 0;

    @AttributeDefinition(
        description =
            "How far before a corner the vehicle may leave its leg, in corner radii. A corner"
                + " that needs more is driven to its point and turned beyond it.",
        min = "1",
        max = "20")
    double maxCut() default 3;

    @AttributeDefinition(
        description =
            "The share of its kinematic turn rate that a skid-steered vehicle is counted on for."
                + " Lower it if the vehicle runs wide in tight turns.",
        min = "0.1",
        max = "1")
    double turnScale() default 0.5;

    @AttributeDefinition(
        description =
            "The braking planned for bends and the stop, in m/s²; never more than half the"
                + " vehicle's limit. Lower it on slippery ground.",
        min = "0.05",
        max = "10")
    double braking() default 1;

    @AttributeDefinition(
        description =
            "The time that the sides get to reach their speeds for a bend, in s; more is faster"
                + " and less exact. 0 means 0.25 to 0.35, by the mission's speed.",
        min = "0",
        max = "2")
    double turnIn() default 0;

    @AttributeDefinition(
        description = "Join a new route at its nearest point instead of driving it from its start.")
    boolean joinNearest() default false;

    @AttributeDefinition(
        description =
            "Round the corners. If false, hand over one straight leg at a time, as ALTAR did.")
    boolean rounding() default true;
  }

  @Override
  public Description describe() {
    return Description.of("route", "Drives a route in order, and stops on its last point.")
        .configuredBy(Config.class);
  }

  @Override
  public Behavior create(Context context) {
    RouteDriver driver = new RouteDriver(context.vehicle());
    return new Behavior() {
      @Override
      public void resume(Handover handover) {
        driver.forget();
      }

      @Override
      public Guidance step(Cycle cycle, Estimate estimate) {
        return driver.step(cycle, estimate, style(cycle));
      }
    };
  }

  private static Style style(Cycle cycle) {
    Config config = cycle.parameters(Config.class);
    Set<Style.Option> options = EnumSet.noneOf(Style.Option.class);
    if (config.joinNearest()) {
      options.add(Style.Option.JOIN_NEAREST);
    }
    if (!config.rounding()) {
      options.add(Style.Option.STRAIGHT_LEGS);
    }
    boolean hasLanes = cycle.mission().filter(it -> it.route().lanes().size() > 1).isPresent();
    return new Style(
        config.cornerRadius(),
        config.maxCut(),
        config.turnScale(),
        config.braking(),
        config.turnIn(),
        hasLanes ? SWERVE : 0,
        options);
  }
}
