package dev.underway.tools.report;

import dev.underway.api.RefusedException;
import dev.underway.recorder.Recording;
import dev.underway.recorder.TruePose;
import dev.underway.tools.logs.Truth;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Truth from outside, such as a motion-capture system's, which has a clock of its own.
 *
 * @param offset what that clock reads when the vehicle's reads zero, in s
 * @param isOffsetGiven whether the user gave it; otherwise it was found
 * @param evident the offset at which its motion matches the estimate's, if one clearly does
 */
public record Capture(
    String name, Truth truth, double offset, boolean isOffsetGiven, OptionalDouble evident) {
  /**
   * Reads a CSV file of {@code t,x,y} and perhaps {@code heading}, in the route's frame.
   *
   * @throws RefusedException if it is malformed, or if no offset is given and none is evident
   */
  public static Capture read(Path file, OptionalDouble offset, Recording recording) {
    if (!Double.isFinite(offset.orElse(0))) {
      throw new RefusedException("the clock offset must be a finite number of seconds");
    }
    Truth truth = Truth.read(file);
    try {
      if (truth.isEmpty()) {
        throw new RefusedException("it holds no position");
      }
      double seconds = offset.orElseGet(() -> ClockOffset.of(truth, recording));
      OptionalDouble evident =
          offset.isPresent() ? evident(truth, recording) : OptionalDouble.of(seconds);
      return new Capture(
          String.valueOf(file.getFileName()), truth, seconds, offset.isPresent(), evident);
    } catch (RefusedException e) {
      throw e.at(file.toString());
    }
  }

  private static OptionalDouble evident(Truth truth, Recording recording) {
    try {
      return OptionalDouble.of(ClockOffset.of(truth, recording));
    } catch (RefusedException inDoubt) {
      return OptionalDouble.empty();
    }
  }

  /** At a time in s on the vehicle's clock. */
  Optional<TruePose> at(double time) {
    double own = time + offset;
    return truth.positionAt(own).map(it -> new TruePose(it, truth.headingAt(own), false, 0));
  }
}
