package dev.underway.behaviors.potentialfield;

import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Behavior;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Description;
import dev.underway.api.sensing.Kinds;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Makes behaviors that are drawn by a goal and pushed away by obstacles. */
@Component
public final class PotentialFieldPlugin implements Behavior.Plugin {
  /** The parameters. Forces are shares of the goal's pull. */
  @ObjectClassDefinition(pid = "potential-field")
  public @interface Config {
    @AttributeDefinition(
        description = "An obstacle to one side pushes as hard as the goal pulls at this gap, in m.",
        min = "0",
        max = "10")
    double sideGap() default 0.1;

    @AttributeDefinition(
        description = "An obstacle ahead pushes as hard as the goal pulls at this gap, in m.",
        min = "0",
        max = "10")
    double frontGap() default 0.2;

    @AttributeDefinition(
        description = "Obstacles further away than this are ignored, in m.",
        min = "0.1",
        max = "100")
    double reach() default 1;

    @AttributeDefinition(
        description = "For how long an echo is remembered, in s.",
        min = "0",
        max = "30")
    double memory() default 2;

    @AttributeDefinition(
        description = "A force below this share of the goal's pull is a local minimum.",
        min = "0",
        max = "0.99")
    double minimum() default 0.6;

    @AttributeDefinition(
        description = "How far an escape turns away, in degrees.",
        min = "0",
        max = "179")
    double escapeTurnDeg() default 90;

    @AttributeDefinition(description = "How far an escape goes, in m.", min = "0", max = "100")
    double escapeDistance() default 0.5;

    @AttributeDefinition(
        description = "It gives up after getting no nearer to the goal for this long, in s.",
        min = "1")
    double patience() default 30;
  }

  @Override
  public Description describe() {
    return Description.of(
            "potential-field", "Heads for each goal, and is pushed away by obstacles.")
        .configuredBy(Config.class)
        .needsAnyOf(Kinds.PROXIMITY, Kinds.SCAN)
        .usingReferences(Reference.Kind.HEADING);
  }

  @Override
  public Behavior create(Context context) {
    return new PotentialField(context.vehicle());
  }
}
