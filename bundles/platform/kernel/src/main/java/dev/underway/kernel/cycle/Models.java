package dev.underway.kernel.cycle;

import dev.underway.kernel.catalog.ContainedModel;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The measurement models that one vehicle's estimators get, fixed for each cycle. */
final class Models {
  private final Rig rig;
  private final Set<ContainedModel> reported = new HashSet<>();
  private Map<String, ContainedModel> byKind = Map.of();
  private long seenRevision = -1;

  Models(Rig rig) {
    this.rig = rig;
  }

  /** Has the next cycle look again at which kinds are admitted. */
  void refresh() {
    seenRevision = -1;
  }

  Map<String, ContainedModel> current(Senses senses) {
    long revision = rig.catalog.revision();
    if (revision != seenRevision) {
      seenRevision = revision;
      Map<String, ContainedModel> next = new TreeMap<>(rig.catalog.models());
      next.keySet().removeIf(kind -> !senses.admitsModel(kind));
      if (!next.keySet().equals(byKind.keySet())) {
        rig.journal.step(Steps.MODELS, next.keySet().toArray(String[]::new));
      }
      byKind = next;
      reported.retainAll(byKind.values());
    }
    for (ContainedModel model : byKind.values()) {
      if (model.fault().isPresent() && reported.add(model)) {
        rig.journal.notice(
            "the model of %s gave no prediction: it %s"
                .formatted(model.kind(), model.fault().get()));
      }
    }
    return byKind;
  }
}
