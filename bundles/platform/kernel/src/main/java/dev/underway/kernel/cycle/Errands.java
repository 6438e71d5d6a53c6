package dev.underway.kernel.cycle;

import static java.util.Objects.requireNonNull;

import dev.underway.api.RefusedException;
import dev.underway.api.plugin.Job;
import dev.underway.kernel.catalog.Faults;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The jobs that one member has handed in. How many have come back is frozen with each of its steps,
 * so that a replay can repeat it. In real time a thread works them off; otherwise each is done when
 * it is first asked for.
 */
final class Errands {
  private static final int MOST_WAITING = 16;

  /** Stands for the recorded count of a member that repeats no recorded one. */
  private static final long NOT_RECORDED = -1;

  private final Rig rig;
  private final String owner;
  private final Queue<Errand<?>> waiting = new ConcurrentLinkedQueue<>();
  private final AtomicLong handedIn = new AtomicLong();
  private volatile @Nullable Thread worker;
  private volatile long shown;
  private long back;
  private long recorded = NOT_RECORDED;

  Errands(Rig rig, String owner) {
    this.rig = rig;
    this.owner = owner;
  }

  /** Called by the plugin, on the thread of its step. */
  <T> Job<T> handIn(Frame frame, int cycles, Supplier<T> work) {
    if (cycles < 1) {
      throw new RefusedException("asked for a job's result in " + cycles + " cycles");
    }
    if (handedIn.get() - shown >= MOST_WAITING) {
      throw new RefusedException("handed in over " + MOST_WAITING + " jobs at once");
    }
    Errand<T> errand = new Errand<>(frame, cycles, work);
    waiting.add(errand);
    if (rig.clock.isRealTime()) {
      worker = errand.startAfter(worker);
    }
    return errand;
  }

  /** In a playback, says how many had come back by this cycle of the recording. */
  void repeat(long count) {
    recorded = count;
  }

  /** On the cycle's thread: takes in those that come back in a frame, and says whether any did. */
  boolean collect(Frame frame) {
    long before = back;
    while (!waiting.isEmpty() && isBack(waiting.element(), frame)) {
      waiting.remove();
      back++;
    }
    return back > before;
  }

  /** How many have been collected. */
  long back() {
    return back;
  }

  /** On the thread of a step: lets it see the first so many. */
  void show(long count) {
    shown = count;
  }

  /** Whether the oldest is still at work, more than so many s after it was due. */
  boolean isHung(Frame frame, double limit) {
    Errand<?> oldest = waiting.peek();
    return oldest != null
        && rig.clock.isRealTime()
        && (frame.number() - oldest.due) * rig.clock.period() > limit;
  }

  /** Drops those that wait, and interrupts the one at work. */
  void close() {
    waiting.forEach(errand -> errand.task.cancel(true));
  }

  private boolean isBack(Errand<?> errand, Frame frame) {
    if (recorded != NOT_RECORDED) {
      return back < recorded;
    }
    return frame.number() >= errand.due && (!rig.clock.isRealTime() || errand.task.isDone());
  }

  private final class Errand<T> implements Job<T> {
    private final long number = handedIn.getAndIncrement();
    private final long due;
    private final FutureTask<T> task;

    Errand(Frame frame, int cycles, Supplier<T> work) {
      due = frame.number() + cycles;
      task = new FutureTask<>(() -> Role.notNull(work.get()));
    }

    /** Each has a thread that ends with it, so that no thread-local outlives the plugin. */
    Thread startAfter(@Nullable Thread earlier) {
      return Threads.start(
          "job-" + owner,
          () -> {
            if (earlier == null
                || Threads.await(earlier, rig.config().hangLimit() * MOST_WAITING)) {
              task.run();
            }
          });
    }

    @Override
    public Optional<T> result() {
      if (number >= shown) {
        return Optional.empty();
      }
      task.run();
      try {
        return Optional.of(task.get());
      } catch (ExecutionException failed) {
        Throwable cause = requireNonNull(failed.getCause());
        String verb = cause instanceof RefusedException ? "failed: " : "";
        throw new RefusedException("had a job that " + verb + Faults.describe(cause), failed);
      } catch (InterruptedException interrupted) {
        throw new RefusedException("interrupted its thread", interrupted);
      }
    }
  }
}
