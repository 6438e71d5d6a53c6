package dev.underway.behaviors.steer;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.guidance.Reference;
import java.util.NavigableMap;
import java.util.TreeMap;

/** What to do from which time on. */
final class Schedule {
  static final String KEEP = "keep";

  private final NavigableMap<Double, Reference> steps = new TreeMap<>();

  /**
   * Reads the parameters. What they keep is taken from {@code present}, or from the step before.
   *
   * @throws RefusedException if they cannot be read
   */
  Schedule(String headingDeg, String speed, String list, Reference.Heading present) {
    Reference.Heading last = changed(present, headingDeg.strip(), speed.strip());
    steps.put(Double.NEGATIVE_INFINITY, last);
    for (String step : list.split(";", -1)) {
      if (step.isBlank()) {
        continue;
      }
      String[] words = step.strip().split("\\s+", -1);
      boolean stop = words.length == 2 && words[1].equals("stop");
      if (!stop && words.length != 3) {
        throw new RefusedException(
            "each of steer.steps is 'TIME HEADING_DEG SPEED' or 'TIME stop', with ';' between; not '%s'"
                .formatted(step.strip()));
      }
      double time = number("time", words[0]);
      if (time <= steps.lastKey()) {
        throw new RefusedException(
            "steer.steps must rise in time; '" + step.strip() + "' does not");
      }
      last = stop ? last : changed(last, words[1], words[2]);
      steps.put(time, stop ? Reference.HALT : last);
    }
  }

  /** At a time in s. */
  Reference at(double time) {
    return steps.headMap(time, true).lastEntry().getValue();
  }

  /** Whether the last step is a stop, and has begun by a time in s. */
  boolean isOver(double time) {
    return time >= steps.lastKey() && at(time).equals(Reference.HALT);
  }

  private static Reference.Heading changed(Reference.Heading from, String heading, String speed) {
    return new Reference.Heading(
        heading.equals(KEEP) ? from.heading() : Rotation.ofDegrees(number("heading", heading)),
        speed.equals(KEEP) ? from.speed() : number("speed", speed));
  }

  private static double number(String what, String word) {
    if (!word.matches("[-+]?(\\d{1,9}(\\.\\d*)?|\\.\\d+)")) {
      throw new RefusedException(
          "steer needs a number such as 0.5 for a %s, not '%s'".formatted(what, word));
    }
    return Double.parseDouble(word);
  }
}
