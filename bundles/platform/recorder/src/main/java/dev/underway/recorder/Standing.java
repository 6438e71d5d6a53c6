package dev.underway.recorder;

import dev.underway.api.guidance.Mission;
import dev.underway.api.operations.CycleRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What a reader needs of the cycles so far, if it has not seen them all. */
record Standing(Optional<Mission> mission, List<Taken> steps) {
  static final Standing NONE = new Standing(Optional.empty(), List.of());

  /** A step, and the number of its cycle. */
  record Taken(long cycle, CycleRecord.Step step) {}

  /** A step replaces an earlier one with the same action and first word, so these stay few. */
  Standing after(Entry entry) {
    if (entry.cycle().steps().isEmpty() && entry.mission().equals(mission)) {
      return this;
    }
    List<Taken> next = new ArrayList<>(steps);
    for (CycleRecord.Step step : entry.cycle().steps()) {
      next.removeIf(it -> subject(it.step()).equals(subject(step)));
      next.add(new Taken(entry.cycle().number(), step));
    }
    return new Standing(entry.mission(), List.copyOf(next));
  }

  /** The steps after one cycle and before another. */
  List<CycleRecord.Step> between(long after, long before) {
    return steps.stream()
        .filter(it -> it.cycle() > after && it.cycle() < before)
        .map(Taken::step)
        .toList();
  }

  private static String subject(CycleRecord.Step step) {
    return step.action() + " " + step.words().stream().findFirst().orElse("");
  }
}
