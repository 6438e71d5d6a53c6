package dev.underway.behaviors.convoy;

import dev.underway.api.plugin.Behavior;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Description;
import dev.underway.api.sensing.Kinds;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Drives the path that a leader has driven, at a set gap behind the vehicle ahead. */
@Component
public final class ConvoyPlugin implements Behavior.Plugin {
  /** The parameters. */
  @ObjectClassDefinition(pid = "convoy", name = "Convoy")
  public @interface Config {
    @AttributeDefinition(description = "The name of the vehicle whose path is driven.")
    String leader() default "leader";

    @AttributeDefinition(
        description = "From this vehicle's pose to that of the one ahead, along the path, in m.",
        min = "0.2",
        max = "100")
    double gap() default 1.5;

    @AttributeDefinition(
        description =
            "How fast an error in the gap is closed, in 1/s. Lower it if the speed hunts.",
        min = "0.1",
        max = "10")
    double gain() default 2.5;

    @AttributeDefinition(
        description = "How much faster than the vehicle ahead it may drive to catch up, in m/s.",
        min = "0.05")
    double catchUp() default 1;
  }

  @Override
  public Description describe() {
    return Description.of("convoy", "Drives a leader's path at a set gap, by radio.")
        .configuredBy(Config.class)
        .needsAnyOf(Kinds.NEIGHBOUR);
  }

  @Override
  public Behavior create(Context context) {
    return new Convoy(context.vehicle());
  }
}
