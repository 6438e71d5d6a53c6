package dev.underway.controllers.fuzzy;

import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Controller;
import dev.underway.api.plugin.Description;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Steers, and works the throttle of a car that has one, by a table of fuzzy rules. */
@Component
public final class FuzzyPlugin implements Controller.Plugin {
  /** The parameters. */
  @ObjectClassDefinition(pid = "fuzzy", name = "Fuzzy")
  public @interface Config {
    @AttributeDefinition(
        description = "A file of rules, or its text with / between lines. Empty for the thesis's.")
    String rules() default "";

    @AttributeDefinition(
        description = "A small error of heading, in degrees. Less is tighter, more is calmer.",
        min = "1",
        max = "90")
    double headingWidthDeg() default 15;

    @AttributeDefinition(
        description = "A small change of that error, in degrees per s. Less damps more.",
        min = "1",
        max = "2000")
    double headingChangeDeg() default 120;

    @AttributeDefinition(description = "A small error of speed, in m/s.", min = "0.01", max = "10")
    double speedWidth() default 0.25;

    @AttributeDefinition(
        description = "A small change of that error, in m/s².",
        min = "0.1",
        max = "200")
    double speedChange() default 6;

    @AttributeDefinition(
        description = "A small output, as a share of a medium one, which is the full travel.",
        min = "0.05",
        max = "1")
    double smallOutput() default 0.5;

    @AttributeDefinition(
        description = "In a stop, the brake takes over from a reverse throttle weaker than this.",
        min = "0",
        max = "1")
    double brakeThrottle() default 0.2;

    @AttributeDefinition(
        description = "In a stop, the throttle fades to nothing over so many s.",
        min = "0.1",
        max = "10")
    double stopTime() default 1.5;

    @AttributeDefinition(
        description = "The brake is let go after so many s, to save the battery; 0 never.",
        min = "0")
    double brakeTime() default 5;

    @AttributeDefinition(
        description = "On a path, it heads for the point so many m ahead, and 0.4 s more.",
        min = "0.05",
        max = "20")
    double lookAhead() default 0.5;
  }

  @Override
  public Description describe() {
    return Description.of("fuzzy", "Holds a heading and a speed by a table of fuzzy rules.")
        .configuredBy(Config.class)
        .usingReferences(Reference.Kind.PATH, Reference.Kind.HEADING, Reference.Kind.VELOCITY);
  }

  @Override
  public Controller create(Context context) {
    return new Fuzzy(context.vehicle());
  }
}
