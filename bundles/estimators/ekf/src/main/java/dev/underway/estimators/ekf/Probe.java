package dev.underway.estimators.ekf;

import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Twist;
import dev.underway.api.sensing.MeasurementModel;
import dev.underway.api.vehicle.Site;
import dev.underway.math.estimation.Belief;
import java.util.function.Function;

/** A belief's mean, as a measurement model sees it. */
record Probe(Belief belief, Site site, Function<Belief, Twist> velocityOf)
    implements MeasurementModel.State {
  @Override
  public Pose pose() {
    return belief.pose();
  }

  @Override
  public Twist velocity() {
    return velocityOf.apply(belief);
  }

  @Override
  public double bias(String name) {
    int state = belief.find(name);
    if (state < 0) {
      throw new IllegalArgumentException("the model reads '" + name + "' but gives it no prior");
    }
    return belief.mean(state);
  }

  /** The same, a little way along one state. */
  Probe nudged(int state, double change) {
    Belief nudged = belief.copy();
    nudged.shift(state, change);
    return new Probe(nudged, site, velocityOf);
  }
}
