package dev.underway.behaviors.lanes;

import dev.underway.api.plugin.Behavior;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Description;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * Gulliver's driving: keeps to a lane, changes lanes, stops and goes gently, and keeps its
 * distance.
 */
@Component
public final class LanesPlugin implements Behavior.Plugin {
  /** The parameters. */
  @ObjectClassDefinition(pid = "lanes", name = "Lanes")
  public @interface Config {
    @AttributeDefinition(description = "Comes gently to a stop in its lane. False sets off again.")
    boolean stopped() default false;

    @AttributeDefinition(description = "Joins a new route where it is nearest, not at its start.")
    boolean joinNearest() default false;

    @AttributeDefinition(
        description = "How briskly it gains speed, in m/s².",
        min = "0.05",
        max = "10")
    double acceleration() default 2;

    @AttributeDefinition(
        description =
            "The braking for bends, stops and what is ahead, in m/s²; never more than half the limit.",
        min = "0.05",
        max = "10")
    double braking() default 1.5;

    @AttributeDefinition(
        description = "The sideways acceleration of a change of lane, in m/s². Less takes longer.",
        min = "0.05",
        max = "10")
    double swerve() default 1;

    @AttributeDefinition(
        description = "It stands when something is this near to its front, in m.",
        min = "0",
        max = "50")
    double minGap() default 0.5;

    @AttributeDefinition(
        description = "The gap grows by this many seconds of driving.",
        min = "0.1",
        max = "10")
    double headway() default 0.6;

    @AttributeDefinition(
        description = "What is within this many m of its sides counts as in the way.",
        min = "0",
        max = "5")
    double margin() default 0.1;

    @AttributeDefinition(
        description =
            "A neighbour that falls silent is taken to stand where it was, for so many s.",
        min = "1")
    double memory() default 30;

    @AttributeDefinition(
        description =
            "How many cars use the site's crossings, with this one. At 0 every light stays red.",
        min = "0",
        max = "1000")
    int fleet() default 0;
  }

  @Override
  public Description describe() {
    return Description.of("lanes", "Drives in lanes, and keeps its distance from what is ahead.")
        .configuredBy(Config.class);
  }

  @Override
  public Behavior create(Context context) {
    return new Lanes(context);
  }
}
