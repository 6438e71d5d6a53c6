package dev.underway.experiment;

import dev.underway.api.RefusedException;
import dev.underway.api.operations.Operations;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Each vehicle's latest experiment, whichever tool started it. */
@Component(service = Experiments.class)
public final class Experiments {
  private final Map<String, Experiment> latest = new HashMap<>();

  /**
   * Starts one that judges by the estimate.
   *
   * @throws RefusedException if another is under way, or as {@link Experiment#start} does
   */
  public synchronized Experiment start(Operations vehicle, Design design) {
    if (latest(vehicle).filter(it -> !it.isOver()).isPresent()) {
      throw new RefusedException("an experiment is under way; 'ab stop' ends it");
    }
    Experiment experiment = Experiment.start(vehicle, design, Optional.empty());
    latest.put(vehicle.vehicle().name(), experiment);
    return experiment;
  }

  /** The one that is under way, or else the last. */
  public synchronized Optional<Experiment> latest(Operations vehicle) {
    return Optional.ofNullable(latest.get(vehicle.vehicle().name()));
  }
}
