package dev.underway.kernel.cycle;

import dev.underway.kernel.catalog.ContainedModel;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The measurement models that one vehicle's estimators get, fixed for each cycle. */
final class Models {
  private final Rig rig;
  private final Set<ContainedModel> reported = new HashSet<>();
  private Map<String, ContainedModel> byKind = Map.of();
  private long seenRevision = -1;

  Models(Rig rig) {
    this.rig = rig;
  }

  Map<String, ContainedModel> current() {
    long revision = rig.catalog.revision();
    if (revision != seenRevision) {
      seenRevision = revision;
      byKind = rig.catalog.models();
      reported.retainAll(byKind.values());
    }
    for (ContainedModel model : byKind.values()) {
      if (model.fault().isPresent() && reported.add(model)) {
        rig.journal.notice(
            "the model of %s is set aside: it %s".formatted(model.kind(), model.fault().get()));
      }
    }
    return byKind;
  }
}
