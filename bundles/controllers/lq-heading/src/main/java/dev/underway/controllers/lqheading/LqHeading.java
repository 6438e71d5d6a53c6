package dev.underway.controllers.lqheading;

import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Controller;
import dev.underway.api.plugin.Description;
import dev.underway.api.vehicle.Kinematics;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** RUNES's heading control, with gains that follow from the vehicle and the period. */
@Component
public final class LqHeading implements Controller.Plugin {
  /** The parameters. */
  @ObjectClassDefinition(pid = "lq-heading", name = "LQ heading")
  public @interface Config {
    @AttributeDefinition(
        description = "Between corrections, in s. It is rounded to whole cycles.",
        min = "0.01",
        max = "2")
    double period() default 0.4;

    @AttributeDefinition(
        description = "The cost of a difference between the sides' speeds. More damps turns.",
        min = "0",
        max = "1000")
    double turnWeight() default 1;

    @AttributeDefinition(
        description = "The cost of asking for such a difference. Less is quicker, more is calmer.",
        min = "0.01",
        max = "1000")
    double effortWeight() default 10;

    @AttributeDefinition(
        description = "The wheels' time constant, in s; 0 takes it from the motors' calibration.",
        min = "0",
        max = "5")
    double wheelLag() default 0;
  }

  @Override
  public Description describe() {
    return Description.of("lq-heading", "Holds a heading by optimal feedback, as RUNES did.")
        .configuredBy(Config.class)
        .onlyFor(Kinematics.Kind.DIFFERENTIAL)
        .usingReferences(Reference.Kind.PATH, Reference.Kind.HEADING, Reference.Kind.VELOCITY);
  }

  @Override
  public Controller create(Context context) {
    return new Regulator(context.vehicle(), context.period());
  }
}
