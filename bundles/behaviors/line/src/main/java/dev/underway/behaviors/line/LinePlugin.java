package dev.underway.behaviors.line;

import dev.underway.api.RefusedException;
import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Behavior;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Description;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.vehicle.Kinematics;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Makes behaviors that follow a line on the floor. */
@Component
public final class LinePlugin implements Behavior.Plugin {
  /** What to do where a line lies across the way. */
  public enum Crossing {
    STRAIGHT,
    LEFT,
    RIGHT,
    STOP,
    /** As published: straight on if the vehicle is centred on its line, and otherwise turn. */
    ALIGNED
  }

  /** A way to turn. */
  public enum Side {
    LEFT,
    RIGHT
  }

  /** The parameters. */
  @ObjectClassDefinition(pid = "line")
  public @interface Config {
    @AttributeDefinition(description = "What to do where a line lies across the way.")
    Crossing crossing() default Crossing.STRAIGHT;

    @AttributeDefinition(description = "The way to take at a T or a fork.")
    Side prefer() default Side.RIGHT;

    @AttributeDefinition(
        description = "A sensor sees the line from this reading on.",
        min = "0.01",
        max = "1")
    double threshold() default 0.75;

    @AttributeDefinition(description = "The line's width, in m.", min = "0.005", max = "1")
    double width() default 0.05;

    @AttributeDefinition(
        description = "The radius of a slight turn, in m. Keep it below that of the tightest bend.",
        min = "0.05",
        max = "100")
    double veerRadius() default 0.3;

    @AttributeDefinition(
        description = "The rate of a turn on the spot, in rad/s.",
        min = "0.1",
        max = "10")
    double turnRate() default 1.5;
  }

  @Override
  public Description describe() {
    return Description.of("line", "Follows a line on the floor, through crossings, to its end.")
        .configuredBy(Config.class)
        .needsAnyOf(Kinds.LINE)
        .onlyFor(Kinematics.Kind.DIFFERENTIAL)
        .usingReferences(Reference.Kind.VELOCITY);
  }

  @Override
  public Behavior create(Context context) {
    if (context.vehicle().kinematics().turningRadius() > 0) {
      throw new RefusedException("line turns on the spot, so the vehicle needs counter_rotation");
    }
    return new LineBehavior(context);
  }
}
