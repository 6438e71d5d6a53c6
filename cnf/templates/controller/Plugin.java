package {{package}};

import dev.underway.api.geometry.Point;
import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Controller;
import dev.underway.api.plugin.Description;
import dev.underway.api.sensing.Bias;
import dev.underway.api.vehicle.Command;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Steers along the arc to a point ahead on the path. */
@Component
public final class {{class}} implements Controller.Plugin {
  @ObjectClassDefinition(pid = "{{name}}")
  public @interface Config {
    @AttributeDefinition(description = "How far ahead to aim, in s. More is calmer.", min = "0")
    double aimTime() default 0.25;
  }

  @Override
  public Description describe() {
    return Description.of("{{name}}", "Steers at a point ahead.").configuredBy(Config.class);
  }

  @Override
  public Controller create(Context context) {
    return (cycle, estimate, reference) -> {
      Reference.Path path = (Reference.Path) reference; // starts beside the vehicle
      double speed = path.speedAt(0);
      double ahead = 0.3 + cycle.parameters(Config.class).aimTime() * speed;
      Point aim = estimate.pose().toBody(path.line().pointAt(ahead)); // x forward, y left

      // The arc to a point behind is a wide one, so turn as if that point were abeam.
      double aside = aim.x() < 0 ? Math.copySign(aim.length(), aim.y()) : aim.y();
      double curvature = 2 * aside / Math.max(aim.dot(aim), 1e-6);

      // Wheels slip, and the estimator has learned what share of a turn the vehicle makes.
      double grip = Math.max(0.3, estimate.bias(Bias.TURN_SCALE, 1));
      return new Command.Velocity(speed, speed * curvature / grip);
    };
  }
}
