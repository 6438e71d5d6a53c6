package dev.underway.kernel.cycle;

import dev.underway.kernel.catalog.ContainedModel;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The measurement models that one vehicle's estimators get, fixed for each cycle. */
final class Models {
  private final Rig rig;
  private final Set<ContainedModel> reported = new HashSet<>();
  private final Map<ContainedModel, ContainedModel> leases = new HashMap<>();
  private Map<String, ContainedModel> byKind = Map.of();
  private long seenRevision = -1;

  Models(Rig rig) {
    this.rig = rig;
  }

  /** Has the next cycle look again at which models are admitted. */
  void refresh() {
    seenRevision = -1;
  }

  Map<String, ContainedModel> current(Senses senses) {
    long revision = rig.catalog.revision();
    if (revision != seenRevision) {
      seenRevision = revision;
      renew(senses.admit(rig.catalog.models()));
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

  /**
   * A cycle works on leases, so a bundle that stops in its midst changes nothing before the next.
   */
  private void renew(List<ContainedModel> admitted) {
    Map<ContainedModel, ContainedModel> old = new HashMap<>(leases);
    Map<String, ContainedModel> next = new TreeMap<>();
    leases.clear();
    for (ContainedModel model : admitted) {
      Optional.ofNullable(old.remove(model))
          .or(model::lease)
          .ifPresent(
              lease -> {
                leases.put(model, lease);
                next.put(lease.kind(), lease);
              });
    }
    old.values().forEach(ContainedModel::withdraw);
    if (!ids(next).equals(ids(byKind))) {
      rig.journal.step(Steps.MODELS, ids(next).toArray(String[]::new));
    }
    byKind = next;
    reported.retainAll(byKind.values());
  }

  private static List<String> ids(Map<String, ContainedModel> models) {
    return models.values().stream().map(ContainedModel::id).toList();
  }
}
