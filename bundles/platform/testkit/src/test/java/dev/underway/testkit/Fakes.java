package dev.underway.testkit;

import dev.underway.api.geometry.Point;
import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Behavior;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Controller;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.plugin.Estimator;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Command;
import java.util.function.Function;

/** Plugins made of a lambda. */
final class Fakes {
  private Fakes() {}

  record FakeController(Function<Context, Controller> maker) implements Controller.Plugin {
    @Override
    public Description describe() {
      return Description.of("fake", "A controller.");
    }

    @Override
    public Controller create(Context context) {
      return maker.apply(context);
    }
  }

  record FakeEstimator(Function<Context, Estimator> maker) implements Estimator.Plugin {
    @Override
    public Description describe() {
      return Description.of("fake", "An estimator.");
    }

    @Override
    public Estimator create(Context context) {
      return maker.apply(context);
    }
  }

  record FakeBehavior(Function<Context, Behavior> maker) implements Behavior.Plugin {
    @Override
    public Description describe() {
      return Description.of("fake", "A behavior.");
    }

    @Override
    public Behavior create(Context context) {
      return maker.apply(context);
    }
  }

  record FakeDriver(Function<DriverContext, Driver> maker) implements Driver.Plugin {
    @Override
    public Description describe() {
      return Description.of("fake", "A driver.").providing(Kinds.VOLTAGE);
    }

    @Override
    public Driver create(DriverContext context) {
      return maker.apply(context);
    }
  }

  /** Steers at the path 0.7 m ahead, and turns by {@code gain} times what that takes. */
  static Command steer(Estimate estimate, Reference reference, double gain) {
    Reference.Path path = (Reference.Path) reference;
    Point aim = estimate.pose().toBody(path.line().pointAt(0.7));
    double speed = path.speedAt(0);
    return new Command.Velocity(speed, gain * 3 * speed * aim.y() / aim.dot(aim));
  }

  /** A driver that publishes its time in every cycle. */
  static Driver publishing(DriverContext context, String kind) {
    return new Driver() {
      @Override
      public void poll(double time) {
        context.publish(
            Measurement.from(context.device(), kind, time, Numbers.of(time), Numbers.NONE));
      }
    };
  }
}
