package dev.underway.behaviors.steer;

import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Behavior;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Description;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Holds a heading and a speed, for step responses and for driving by the compass. */
@Component
public final class Steer implements Behavior.Plugin {
  /** The parameters. */
  @ObjectClassDefinition(pid = "steer", name = "Steer")
  public @interface Config {
    @AttributeDefinition(
        description = "In degrees anticlockwise from east, or 'keep' for that on taking over.")
    String headingDeg() default Schedule.KEEP;

    @AttributeDefinition(description = "In m/s, or 'keep' for that on taking over.")
    String speed() default Schedule.KEEP;

    @AttributeDefinition(
        description = "Changes by the vehicle's clock: 'TIME HEADING_DEG SPEED; ...; TIME stop'.")
    String steps() default "";
  }

  @Override
  public Description describe() {
    return Description.of("steer", "Holds a heading and a speed, or a timed list of them.")
        .configuredBy(Config.class)
        .usingReferences(Reference.Kind.HEADING);
  }

  @Override
  public Behavior create(Context context) {
    return new Steering(context.vehicle().kinematics());
  }
}
