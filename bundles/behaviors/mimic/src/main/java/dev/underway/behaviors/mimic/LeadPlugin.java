package dev.underway.behaviors.mimic;

import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Behavior;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Description;
import dev.underway.api.sensing.Kinds;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Broadcasts the vehicle's movement to its mimics, while it is driven by hand or by a pattern. */
@Component
public final class LeadPlugin implements Behavior.Plugin {
  /** What a leader drives in auto. */
  public enum Pattern {
    /** It stands, until someone drives it by hand. */
    NONE,
    LINE,
    /** Clockwise. */
    SQUARE,
    RANDOM
  }

  /** The parameters. */
  @ObjectClassDefinition(pid = "lead", name = "Lead")
  public @interface Config {
    @AttributeDefinition(description = "What to drive in auto.")
    Pattern pattern() default Pattern.NONE;

    @AttributeDefinition(description = "In m/s; at random, the mean.", min = "0.1", max = "10")
    double speed() default 2;

    @AttributeDefinition(description = "Of the line, or of a side, in m.", min = "1")
    double length() default 20;

    @AttributeDefinition(description = "How long to drive at random, in s.", min = "0")
    double duration() default 30;

    @AttributeDefinition(description = "From one draw to the next, in s.", min = "0.1")
    double interval() default 3;

    @AttributeDefinition(
        description = "A speed is drawn within so many m/s of the mean.",
        min = "0",
        max = "10")
    double speedSpread() default 0.5;

    @AttributeDefinition(
        description = "A turn rate is drawn within so many rad/s of zero.",
        min = "0",
        max = "5")
    double turnSpread() default 0.6;
  }

  @Override
  public Description describe() {
    return Description.of("lead", "Broadcasts its heading and speed, and may drive a test pattern.")
        .configuredBy(Config.class)
        .needsAnyOf(Kinds.NEIGHBOUR)
        .usingReferences(Reference.Kind.HEADING, Reference.Kind.VELOCITY);
  }

  @Override
  public Behavior create(Context context) {
    return new Lead(context.vehicle().kinematics(), context.random());
  }
}
