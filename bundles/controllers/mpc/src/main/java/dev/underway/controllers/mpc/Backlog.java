package dev.underway.controllers.mpc;

import dev.underway.api.geometry.Pose;
import java.util.ArrayDeque;
import java.util.Deque;

/** The commands that have been sent, and have yet to reach the motors. */
final class Backlog {
  /** Less than this, in s, is rounding. */
  private static final double INSTANT = 1e-9;

  private final Deque<Sent> underWay = new ArrayDeque<>();

  /** What the steering has reached by now. Nothing measures it. */
  private double turn;

  private record Sent(Input input, double seconds) {}

  /** Starts as if one input had always held. */
  Backlog(Input steady, double delay) {
    turn = steady.turn();
    append(steady, delay);
  }

  /** Adds an input that held for some seconds, and lets all that is older than the delay arrive. */
  void add(Input input, double seconds, double delay, Model model) {
    append(input, seconds);
    double due = -delay;
    for (Sent sent : underWay) {
      due += sent.seconds();
    }
    while (due > INSTANT && !underWay.isEmpty()) {
      Sent oldest = underWay.remove();
      double arrived = Math.min(due, oldest.seconds());
      turn = model.advance(new State(Pose.ORIGIN, turn), oldest.input(), arrived).turn();
      if (oldest.seconds() - arrived > INSTANT) {
        underWay.addFirst(new Sent(oldest.input(), oldest.seconds() - arrived));
      }
      due -= arrived;
    }
  }

  /** The state in which a command that is sent now will find a vehicle that is now at a pose. */
  State outcome(Pose pose, Model model) {
    State state = new State(pose, turn);
    for (Sent sent : underWay) {
      state = model.advance(state, sent.input(), sent.seconds());
    }
    return state;
  }

  private void append(Input input, double seconds) {
    if (seconds > INSTANT) {
      underWay.add(new Sent(input, seconds));
    }
  }
}
