package dev.underway.controllers.mpc;

import dev.underway.api.geometry.Pose;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The commands to come. Over each step, the input ramps from the one before to the step's own. */
final class Plan {
  private final Input last;
  private final double[] durations;

  /** The unknowns: each step's speed and turn, in turn. */
  private final double[] values;

  private Plan(Input last, double[] durations, double[] values) {
    this.last = last;
    this.durations = durations;
    this.values = values;
  }

  static Plan holding(Input input) {
    return new Plan(input, new double[0], new double[0]);
  }

  /** Steps that grow evenly from one period, since only the first is ever sent. All are in s. */
  static double[] durations(double period, double horizon, int steps) {
    double growth = Math.max(0, 2 * (horizon / steps - period) / (steps - 1));
    double[] durations = new double[steps];
    Arrays.setAll(durations, step -> period + step * growth);
    return durations;
  }

  static int speedIndex(int step) {
    return 2 * step;
  }

  static int turnIndex(int step) {
    return 2 * step + 1;
  }

  int steps() {
    return durations.length;
  }

  int unknowns() {
    return values.length;
  }

  double duration(int step) {
    return durations[step];
  }

  Input input(int step) {
    return new Input(values[speedIndex(step)], values[turnIndex(step)]);
  }

  /** The input that a step starts from. */
  Input before(int step) {
    return step == 0 ? last : input(step - 1);
  }

  /** What is left of this plan some seconds on, when {@code sent} was the last command. */
  Plan after(double seconds, Input sent, double[] newDurations) {
    double[] shifted = new double[2 * newDurations.length];
    double time = seconds;
    for (int step = 0; step < newDurations.length; step++) {
      time += newDurations[step];
      Input input = at(time);
      shifted[speedIndex(step)] = input.speed();
      shifted[turnIndex(step)] = input.turn();
    }
    return new Plan(sent, newDurations, shifted);
  }

  Plan plus(double[] change) {
    double[] sum = new double[values.length];
    Arrays.setAll(sum, i -> values[i] + change[i]);
    return new Plan(last, durations, sum);
  }

  /** The pose at the end of each step. */
  List<Pose> predict(Model model, State start) {
    List<Pose> poses = new ArrayList<>(steps());
    State state = start;
    for (int step = 0; step < steps(); step++) {
      state = model.advance(state, before(step).towards(input(step), 0.5), durations[step]);
      poses.add(state.pose());
    }
    return poses;
  }

  private Input at(double time) {
    double left = time;
    for (int step = 0; step < steps(); step++) {
      if (left < durations[step]) {
        return before(step).towards(input(step), left / durations[step]);
      }
      left -= durations[step];
    }
    return before(steps());
  }
}
