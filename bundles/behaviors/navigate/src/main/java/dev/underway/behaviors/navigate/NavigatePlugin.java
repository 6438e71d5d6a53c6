package dev.underway.behaviors.navigate;

import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Behavior;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Description;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Maps what the scanners and sonars see, and plans a way through it. */
@Component
public final class NavigatePlugin implements Behavior.Plugin {
  /** The parameters. */
  @ObjectClassDefinition(pid = "navigate", name = "Navigate")
  public @interface Config {
    @AttributeDefinition(
        description =
            "The least room round the footprint, in m. Keep it above guard.obstacle_margin.",
        min = "0.01",
        max = "2")
    double margin() default 0.07;

    @AttributeDefinition(
        description = "The further room that is worth a detour, in m. Less cuts corners closer.",
        min = "0.05",
        max = "3")
    double comfort() default 0.35;

    @AttributeDefinition(
        description =
            "The speed gained per metre of room beyond the margin, in 1/s. Lower it for loose tracking.",
        min = "0.1",
        max = "50")
    double boldness() default 6;

    @AttributeDefinition(
        description =
            "The room between the circle round the footprint and the fence or a keep-out zone, in m.",
        min = "0",
        max = "100")
    double fenceMargin() default 0.45;

    @AttributeDefinition(
        description = "Whether it may drive backwards, to get out of a tight spot.")
    boolean reverse() default true;

    @AttributeDefinition(description = "The time between plans, in s.", min = "0.1", max = "10")
    double replanInterval() default 0.3;

    @AttributeDefinition(
        description = "How long it waits for a way to open before it gives up, in s.",
        min = "0",
        max = "3600")
    double patience() default 5;

    @AttributeDefinition(description = "The YAML file of a ROS map_server map to start from.")
    String map() default "";

    @AttributeDefinition(
        description = "Refuses a map with any other checksum; 0 takes any.",
        min = "0")
    long mapChecksum() default 0;
  }

  @Override
  public Description describe() {
    return Description.of("navigate", "Finds its way to goals, round what its sensors see.")
        .configuredBy(Config.class)
        .usingReferences(Reference.Kind.PATH, Reference.Kind.VELOCITY);
  }

  @Override
  public Behavior create(Context context) {
    return new Navigator(context.vehicle(), context.site(), context.period());
  }
}
