package dev.underway.behaviors.mimic;

import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Behavior;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Description;
import dev.underway.api.sensing.Kinds;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Copies the heading and the speed that a leader broadcasts. */
@Component
public final class MimicPlugin implements Behavior.Plugin {
  /** The parameters. */
  @ObjectClassDefinition(pid = "mimic", name = "Mimic")
  public @interface Config {
    @AttributeDefinition(description = "The vehicle to copy. Empty for the first leader heard.")
    String leader() default "";

    @AttributeDefinition(
        description = "It stops when the leader's last packet is older than this, in s.",
        min = "0.05",
        max = "2")
    double timeout() default 0.5;
  }

  @Override
  public Description describe() {
    return Description.of("mimic", "Copies the heading and the speed of a leader, heard by radio.")
        .configuredBy(Config.class)
        .needsAnyOf(Kinds.NEIGHBOUR)
        .usingReferences(Reference.Kind.HEADING);
  }

  @Override
  public Behavior create(Context context) {
    return new Mimic(context.vehicle());
  }
}
