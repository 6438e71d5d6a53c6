package dev.underway.probation.trial;

import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Guidance;
import dev.underway.api.plugin.Behavior;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Controller;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Described;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Estimator;
import dev.underway.api.plugin.Handover;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.behaviors.route.RoutePlugin;
import dev.underway.controllers.helmsman.Helmsman;
import dev.underway.estimators.ekf.EkfPlugin;
import java.util.Optional;
import java.util.function.Supplier;

/** The shipped plugins, each with a flaw. */
final class Spoilt {
  /** When a flaw shows, in s after the instance's first step. */
  static final double AT_ONCE = 0;

  /** Half a second after the shadow has ended. */
  static final double IN_CONTROL = Trial.WATCH + 0.5;

  /** Spoils a sound answer, given the time in s since the flaw began to show. */
  interface Flaw<A> {
    A apply(A sound, double age);
  }

  private Spoilt() {}

  static Controller.Plugin controller(double onset, Flaw<Twist> flaw) {
    return new Controller.Plugin() {
      @Override
      public Description describe() {
        return named(new Helmsman());
      }

      @Override
      public Controller create(Context context) {
        Controller sound = new Helmsman().create(context);
        Kinematics kinematics = context.vehicle().kinematics();
        Onset<Twist> spoil = new Onset<>(onset, flaw);
        return (cycle, estimate, reference) ->
            kinematics.command(
                spoil.apply(kinematics.motion(sound.step(cycle, estimate, reference)), cycle));
      }
    };
  }

  static Estimator.Plugin estimator(double onset, Supplier<Flaw<Estimate>> flaw) {
    return new Estimator.Plugin() {
      @Override
      public Description describe() {
        return named(new EkfPlugin());
      }

      @Override
      public Estimator create(Context context) {
        Estimator sound = new EkfPlugin().create(context);
        Onset<Estimate> spoil = new Onset<>(onset, flaw.get());
        return new Estimator() {
          @Override
          public void resume(Handover handover) {
            sound.resume(handover);
          }

          @Override
          public Optional<Estimate> step(Cycle cycle) {
            return sound.step(cycle).map(it -> spoil.apply(it, cycle));
          }
        };
      }
    };
  }

  static Behavior.Plugin behavior(double onset, Flaw<Guidance> flaw) {
    return new Behavior.Plugin() {
      @Override
      public Description describe() {
        return named(new RoutePlugin());
      }

      @Override
      public Behavior create(Context context) {
        Behavior sound = new RoutePlugin().create(context);
        Onset<Guidance> spoil = new Onset<>(onset, flaw);
        return (cycle, estimate) -> spoil.apply(sound.step(cycle, estimate), cycle);
      }
    };
  }

  static <A> A fail(A sound, double age) {
    throw new IllegalStateException("broken");
  }

  /** Keeps the thread for a time in s, or until the kernel interrupts it. */
  static <A> A stall(A sound, double seconds) {
    try {
      Thread.sleep((long) (seconds * 1e3));
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
    return sound;
  }

  private static Description named(Described sound) {
    return Description.of("bad", "Has a flaw.")
        .configuredBy(sound.describe().config().orElseThrow());
  }

  private static final class Onset<A> {
    private final double delay;
    private final Flaw<A> flaw;
    private double first = Double.POSITIVE_INFINITY;

    Onset(double delay, Flaw<A> flaw) {
      this.delay = delay;
      this.flaw = flaw;
    }

    A apply(A sound, Cycle cycle) {
      first = Math.min(first, cycle.time());
      double age = cycle.time() - first - delay;
      return age < 0 ? sound : flaw.apply(sound, age);
    }
  }
}
