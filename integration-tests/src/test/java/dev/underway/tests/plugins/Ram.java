package dev.underway.tests.plugins;

import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Controller;
import dev.underway.api.plugin.Description;
import dev.underway.api.vehicle.Command;
import org.osgi.service.component.annotations.Component;

/** Drives straight on as fast as it may, whatever it is asked. */
@Component
public final class Ram implements Controller.Plugin {
  @Override
  public Description describe() {
    return Description.of("ram", "Full speed ahead.").usingReferences(Reference.Kind.values());
  }

  @Override
  public Controller create(Context context) {
    return (cycle, estimate, reference) ->
        new Command.Velocity(context.vehicle().limits().speed(), 0);
  }
}
