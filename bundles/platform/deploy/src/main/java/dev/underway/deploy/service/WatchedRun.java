package dev.underway.deploy.service;

import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Operations;
import dev.underway.kernel.Run;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A run that tells an orderly end from a crash. */
final class WatchedRun implements Run {
  private final Run run;
  private final Runnable onOrderlyEnd;
  private final Runnable onAnyEnd;
  private boolean broken;

  WatchedRun(Run run, Runnable onOrderlyEnd, Runnable onAnyEnd) {
    this.run = run;
    this.onOrderlyEnd = onOrderlyEnd;
    this.onAnyEnd = onAnyEnd;
  }

  @Override
  public List<Operations> vehicles() {
    return run.vehicles();
  }

  @Override
  public void until(Predicate<CycleRecord> done) {
    broken = true;
    run.until(done);
    broken = false;
  }

  @Override
  public boolean isAttended() {
    return run.isAttended();
  }

  @Override
  public void close() {
    onAnyEnd.run();
    run.close();
    if (!broken && !isExitCalled()) {
      onOrderlyEnd.run();
    }
  }

  /** A plugin's {@code System.exit} ends the run as neatly as a signal does, but is a crash. */
  private static boolean isExitCalled() {
    return Thread.getAllStackTraces().values().stream()
        .flatMap(Stream::of)
        .anyMatch(
            it ->
                it.getClassName().equals(Runtime.class.getName())
                    && it.getMethodName().equals("exit"));
  }
}
