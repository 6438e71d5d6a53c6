package dev.underway.simulation.devices;

import static dev.underway.math.radio.TimeSlots.EXCHANGE;

import dev.underway.math.radio.TimeSlots;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;

/** The one channel on which all of a world's tags range. Requests that overlap spoil each other. */
final class RangingChannel {
  private static final double ROUNDING = 1e-6;

  private final List<User> users = new ArrayList<>();
  private final List<Request> onTheAir = new ArrayList<>();
  private double reached = Double.NEGATIVE_INFINITY;

  /** One use of the channel. */
  static final class Request {
    /** In s. */
    final double end;

    boolean spoiled;

    private Request(double end) {
      this.end = end;
    }
  }

  /** A tag, which asks as often as its slots and its own rate allow. */
  final class User {
    private final TimeSlots slots;
    private final double interval;
    private final Queue<Request> made = new ArrayDeque<>();
    private double due;
    private boolean on = true;

    private User(TimeSlots slots, double interval, double due) {
      this.slots = slots;
      this.interval = Math.max(interval, EXCHANGE);
      this.due = due;
    }

    /** Takes its requests that have ended by a time in s. */
    List<Request> endedBy(double time) {
      synchronized (RangingChannel.this) {
        advanceTo(time);
        List<Request> ended = new ArrayList<>();
        while (!made.isEmpty() && made.element().end <= time + ROUNDING) {
          ended.add(made.remove());
        }
        return ended;
      }
    }

    void power(boolean isOn) {
      synchronized (RangingChannel.this) {
        on = isOn;
      }
    }

    void leave() {
      synchronized (RangingChannel.this) {
        users.remove(this);
      }
    }

    private void askUntil(double time) {
      for (double start = slots.next(due); on && start <= time; start = slots.next(due)) {
        made.add(transmit(start));
        due = start + interval;
      }
      due = Math.max(due, time);
    }
  }

  /** Adds a tag that asks at most every {@code interval} s, from {@code start} s on. */
  synchronized User join(TimeSlots slots, double interval, double start) {
    User user = new User(slots, interval, Math.max(start, reached));
    users.add(user);
    return user;
  }

  /** All ask at once, so that no outcome depends on which vehicle's cycle comes first. */
  private void advanceTo(double time) {
    if (time > reached) {
      users.forEach(user -> user.askUntil(time));
      onTheAir.removeIf(it -> it.end <= time);
      reached = time;
    }
  }

  private Request transmit(double start) {
    Request request = new Request(start + EXCHANGE);
    for (Request other : onTheAir) {
      if (Math.abs(other.end - request.end) < EXCHANGE - ROUNDING) {
        other.spoiled = true;
        request.spoiled = true;
      }
    }
    onTheAir.add(request);
    return request;
  }
}
