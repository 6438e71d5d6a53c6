package dev.underway.drivers.nmea;

import dev.underway.drivers.nmea.Report.Errors;
import dev.underway.drivers.nmea.Report.Position;
import dev.underway.drivers.nmea.Report.Satellites;
import dev.underway.drivers.nmea.Report.Velocity;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** Groups reports into epochs, by the time in them, and for those without one by the pauses. */
final class Epochs {
  /** GST often comes once a second, however many fixes there are. */
  private static final int ERRORS_LAST_MILLIS = 1500;

  private static final int REMEMBERED_TIMES = 3;

  private final double pause;
  private final Deque<Integer> fixedTimes = new ArrayDeque<>();
  private Optional<Epoch> current = Optional.empty();
  private Optional<Errors> errors = Optional.empty();
  private Optional<Velocity> early = Optional.empty();
  private Quality lastQuality = Quality.NONE;
  private double lastArrival;
  private boolean paused;

  /** With the silence, in s, that means a burst of sentences is over. */
  Epochs(double pause) {
    this.pause = pause;
  }

  Optional<Epoch> current() {
    return current;
  }

  /** Whether the current epoch's burst is over at {@code now} s. */
  boolean isPaused(double now) {
    return paused || now - lastArrival > pause;
  }

  /** Takes a report, and gives the epoch that it ends, if it does. */
  Optional<Epoch> add(Report report, double arrival) {
    paused = isPaused(arrival);
    if (arrival - lastArrival > pause) {
      early = Optional.empty();
    }
    lastArrival = arrival;
    if (report instanceof Position position) {
      return addPosition(position, arrival);
    } else if (report instanceof Velocity velocity) {
      if (paused && velocity.time() == Report.NO_TIME) {
        early = Optional.of(velocity);
      } else {
        current.ifPresent(epoch -> epoch.add(velocity));
      }
    } else if (report instanceof Errors stated) {
      errors = Optional.of(stated);
      current.ifPresent(this::lendErrors);
    } else if (report instanceof Satellites satellites) {
      current.ifPresent(epoch -> epoch.add(satellites));
    }
    return Optional.empty();
  }

  private Optional<Epoch> addPosition(Position position, double arrival) {
    boolean timed = position.time() != Report.NO_TIME;
    boolean sameTime = timed && current.filter(it -> it.time() == position.time()).isPresent();
    if (current.filter(it -> it.covers(position) && (sameTime || !paused)).isPresent()) {
      current.get().add(position);
      return Optional.empty();
    }
    if (!sameTime && fixedTimes.contains(position.time())) {
      // A straggler of an epoch that has had its fix.
      return Optional.empty();
    }
    Optional<Epoch> ended = current;
    ended.ifPresent(this::remember);
    Epoch epoch = new Epoch(arrival, lastQuality);
    epoch.add(position);
    early.ifPresent(epoch::add);
    lendErrors(epoch);
    current = Optional.of(epoch);
    early = Optional.empty();
    paused = false;
    return ended;
  }

  private void remember(Epoch ended) {
    Quality quality = ended.fix().map(Fix::quality).orElse(Quality.NONE);
    if (quality != lastQuality) {
      errors = errors.filter(stated -> age(stated, ended) == 0);
    }
    lastQuality = quality;
    if (quality.isFix() && ended.time() != Report.NO_TIME) {
      fixedTimes.addFirst(ended.time());
      if (fixedTimes.size() > REMEMBERED_TIMES) {
        fixedTimes.removeLast();
      }
    }
  }

  private void lendErrors(Epoch epoch) {
    errors.filter(stated -> isFresh(stated, epoch)).ifPresent(epoch::add);
  }

  private static boolean isFresh(Errors stated, Epoch epoch) {
    return age(stated, epoch) <= ERRORS_LAST_MILLIS;
  }

  private static int age(Errors stated, Epoch epoch) {
    return Math.floorMod(epoch.time() - stated.time(), Calendar.DAY_MILLIS);
  }
}
