package dev.underway.protocols.gulliver;

import dev.underway.api.RefusedException;
import dev.underway.api.guidance.Mission;
import dev.underway.api.sensing.Estimate;
import dev.underway.math.routing.Trail;
import org.jspecify.annotations.Nullable;

/** The drive that is being recorded, and the last that was. All clients share them. */
final class Recording {
  private @Nullable Trail trail;
  private @Nullable Mission last;

  /** Starts one, with points so many m apart. */
  synchronized void start(double spacing) {
    if (trail != null) {
      throw new RefusedException("a recording is under way; end it first");
    }
    trail = new Trail(spacing);
  }

  synchronized void add(Estimate estimate) {
    if (trail != null) {
      trail.add(estimate);
    }
  }

  synchronized void end() {
    Trail ended = trail;
    if (ended == null) {
      throw new RefusedException("no recording is under way");
    }
    trail = null;
    last = ended.mission();
  }

  synchronized boolean isUnderWay() {
    return trail != null;
  }

  synchronized Mission last() {
    if (last == null) {
      throw new RefusedException("no recording has been ended yet");
    }
    return last;
  }
}
