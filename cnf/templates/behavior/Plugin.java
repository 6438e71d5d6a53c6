package {{package}};

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.guidance.Guidance;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Progress;
import dev.underway.api.guidance.Progress.Stage;
import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Behavior;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Description;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Numbers;
import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Hands the controller the next metres of the route as they are, corners and all. */
@Component
public final class {{class}} implements Behavior.Plugin {
  /** How much of the route is handed over, in m, and in how many steps. */
  private static final double HORIZON = 3;

  private static final int STEPS = 30;

  /** This near to the end, in m, the route is done. */
  private static final double ARRIVED = 0.01;

  @ObjectClassDefinition(pid = "{{name}}")
  public @interface Config {
    @AttributeDefinition(description = "The braking for the stop, in m/s².", min = "0.05")
    double braking() default 0.5;
  }

  @Override
  public Description describe() {
    return Description.of("{{name}}", "Drives the route to its end.").configuredBy(Config.class);
  }

  @Override
  public Behavior create(Context context) {
    return {{class}}::guide;
  }

  /** Progress belongs to the vehicle, so there is no state here, and none to hand over. */
  private static Guidance guide(Cycle cycle, Estimate estimate) {
    Progress before = cycle.progress();
    if (cycle.mission().isEmpty() || before.stage() == Stage.FINISHED) {
      return new Guidance(Reference.HALT, before);
    }
    Mission mission = cycle.mission().get();
    Polyline line = lap(mission);

    // Only just ahead, so that a route which crosses itself is driven in order.
    Point position = estimate.pose().position();
    double along = line.project(position, before.along(), before.along() + HORIZON).along();
    if (line.length() - along < ARRIVED) {
      return new Guidance(
          Reference.HALT,
          mission.loop()
              ? new Progress(Stage.DRIVING, before.lap() + 1, 0)
              : new Progress(Stage.FINISHED, before.lap(), along));
    }
    Reference path = ahead(mission, line, along, cycle.parameters(Config.class).braking());
    return new Guidance(path, new Progress(Stage.DRIVING, before.lap(), along));
  }

  private static Reference ahead(Mission mission, Polyline line, double along, double braking) {
    Numbers limits = mission.route().speeds();
    List<Point> points = new ArrayList<>();
    double[] speeds = new double[STEPS + 1];
    for (int i = 0; i <= STEPS; i++) {
      double at = Math.min(along + HORIZON * i / STEPS, line.length());
      double limit = limits.get((line.segmentAt(at) + 1) % limits.size());
      double stoppable = Math.sqrt(2 * braking * (line.length() - at));
      points.add(line.pointAt(at));
      speeds[i] = Math.min(Math.min(mission.speed(), limit), stoppable);
    }
    return new Reference.Path(new Polyline(points), Numbers.of(speeds));
  }

  /** The route, and for a loop the way back to its first point. */
  private static Polyline lap(Mission mission) {
    if (!mission.loop()) {
      return mission.route().line();
    }
    List<Point> points = new ArrayList<>(mission.route().line().points());
    points.add(points.get(0));
    return new Polyline(points);
  }
}
