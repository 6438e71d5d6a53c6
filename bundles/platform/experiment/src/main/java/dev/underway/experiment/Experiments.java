package dev.underway.experiment;

import dev.underway.api.RefusedException;
import dev.underway.api.operations.Operations;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;

/** Each vehicle's latest experiment, whichever tool started it. */
@Component(service = Experiments.class)
public final class Experiments {
  private final Map<String, Experiment> latest = new HashMap<>();

  /** Starts one that judges by the estimate. */
  public Experiment start(Operations vehicle, Design design) {
    return start(vehicle, design, Optional.empty());
  }

  /**
   * Starts one at the next stretch of the route that the vehicle enters. A vehicle has one at a
   * time, or the second would take the first one's arm for the state to go back to.
   *
   * @param truth empty to judge by the estimate
   * @throws RefusedException if another is under way, the mission does not suit, a plugin or
   *     parameter is unknown, or a value is refused; and then nothing has changed
   */
  public synchronized Experiment start(
      Operations vehicle, Design design, Optional<Experiment.Truth> truth) {
    if (latest(vehicle).filter(it -> !it.isOver()).isPresent()) {
      throw new RefusedException("an experiment is under way; 'ab stop' ends it");
    }
    Experiment experiment = Experiment.start(vehicle, design, truth);
    latest.put(vehicle.vehicle().name(), experiment);
    return experiment;
  }

  /** The one that is under way, or else the last. */
  public synchronized Optional<Experiment> latest(Operations vehicle) {
    return Optional.ofNullable(latest.get(vehicle.vehicle().name()));
  }

  /** Once this service has gone, nobody could stop them. */
  @Deactivate
  synchronized void stopAll() {
    for (Experiment experiment : latest.values()) {
      var unused = experiment.stop();
    }
  }
}
