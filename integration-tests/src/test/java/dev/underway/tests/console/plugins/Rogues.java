package dev.underway.tests.console.plugins;

import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Controller;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Handover;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.vehicle.Command;
import org.osgi.service.component.annotations.Component;

/** Plugins to deploy from the console. */
public final class Rogues {
  /** If it ever became an element, the page would have an image that is not its own. */
  public static final String MARKUP = "<img id=planted src=x onerror=alert(1)>";

  private Rogues() {}

  /** Follows the path as a shadow, and veers off once its commands are the vehicle's. */
  @Component
  public static final class Veering implements Controller.Plugin {
    @Override
    public Description describe() {
      return Description.of("veering", "Veers off.");
    }

    @Override
    public Controller create(Context context) {
      return new Controller() {
        private int resumed;

        @Override
        public void resume(Handover handover) {
          resumed++;
        }

        @Override
        public Command step(Cycle cycle, Estimate estimate, Reference reference) {
          Reference.Path path = (Reference.Path) reference;
          double error = estimate.pose().toBody(path.line().pointAt(1)).direction().radians();
          return new Command.Velocity(path.speedAt(0), resumed > 1 ? 0.9 : 3 * error);
        }
      };
    }
  }

  /** Has markup in all the texts that a plugin can choose, since its name can hold none. */
  @Component
  public static final class Marked implements Controller.Plugin {
    public @interface Config {
      String label() default MARKUP;
    }

    @Override
    public Description describe() {
      return Description.of("marked", MARKUP).configuredBy(Config.class);
    }

    @Override
    public Controller create(Context context) {
      return (cycle, estimate, reference) -> {
        throw new IllegalStateException(MARKUP);
      };
    }
  }
}
