package dev.underway.controllers.fuzzy;

import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Job;
import dev.underway.controllers.fuzzy.FuzzyPlugin.Config;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The rules in force. A file is read off the control path, whenever a parameter changes. */
final class RuleSource {
  private Rules rules = Rules.THESIS;
  private @Nullable Config seen;
  private Optional<Job<Rules>> reading = Optional.empty();

  /** Until a file has been read, the rules before it hold. */
  @SuppressWarnings("ReferenceEquality") // The same object comes back until a parameter changes.
  Rules rules(Cycle cycle, Config config) {
    if (config != seen) {
      seen = config;
      String given = config.rules().strip();
      reading = Optional.empty();
      if (given.isEmpty()) {
        rules = Rules.THESIS;
      } else if (RuleFile.isText(given)) {
        rules =
            RuleFile.parse("fuzzy.rules", given.contains("\n") ? given : given.replace('/', '\n'));
      } else {
        reading = Optional.of(cycle.handIn(1, () -> RuleFile.read(given)));
      }
    }
    rules = reading.flatMap(Job::result).orElse(rules);
    return rules;
  }
}
