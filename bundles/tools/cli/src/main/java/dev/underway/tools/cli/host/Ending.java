package dev.underway.tools.cli.host;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.underway.tools.cli.jobs.Interruptible;
import dev.underway.tools.cli.jobs.Outcome;
import java.util.concurrent.CountDownLatch;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lets another thread end a job, whether it is yet to start, under way or over. */
final class Ending {
  private static final int PATIENCE_SECONDS = 60;

  private final CountDownLatch over = new CountDownLatch(1);
  private volatile boolean asked;
  private volatile @Nullable Interruptible working;

  /** Runs the job, unless its end has been asked for already. */
  <S extends Interruptible> Outcome run(S runner, Function<S, Outcome> job) {
    working = runner;
    try {
      return asked ? Outcome.FAILED : job.apply(runner);
    } finally {
      over.countDown();
    }
  }

  /** Asks the job to brake and write its results, and waits for that. */
  void ask() {
    asked = true;
    Interruptible runner = working;
    try {
      // It is asked again, in case that the first time came just before it began.
      for (int i = 0; runner != null && over.getCount() > 0 && i < PATIENCE_SECONDS; i++) {
        runner.interrupt();
        if (over.await(1, SECONDS)) {
          return;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
