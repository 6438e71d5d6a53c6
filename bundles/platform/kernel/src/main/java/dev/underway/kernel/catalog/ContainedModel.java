package dev.underway.kernel.catalog;

import static java.util.Objects.requireNonNull;

import dev.underway.api.RefusedException;
import dev.underway.api.sensing.Bias;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.MeasurementModel;
import dev.underway.api.sensing.Numbers;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Stands between an estimator and an outsider's measurement model. A call that fails gives no
 * answer and costs nobody a slot; it changes nothing else, since a shadow's bad state may be the
 * cause. A withdrawn model is let go, even if the estimator has kept this wrapper.
 */
public final class ContainedModel implements MeasurementModel {
  private final String kind;
  private final String origin;
  private final AtomicReference<@Nullable MeasurementModel> model;
  private volatile Optional<String> fault = Optional.empty();

  /** Wraps a model from an origin such as {@code bundle@version}. */
  public ContainedModel(MeasurementModel model, String origin) {
    this(requireNonNull(model.kind(), "the model's kind"), origin, model);
  }

  private ContainedModel(String kind, String origin, MeasurementModel model) {
    this.kind = kind;
    this.origin = origin;
    this.model = new AtomicReference<>(model);
  }

  /** Its kind and its origin, which tell it from the models that it replaces. */
  public String id() {
    return kind + "@" + origin;
  }

  /** A wrapper that answers until it is withdrawn itself; empty if this one has been. */
  public Optional<ContainedModel> lease() {
    return Optional.ofNullable(model.get()).map(it -> new ContainedModel(kind, origin, it));
  }

  @Override
  public String kind() {
    return kind;
  }

  @Override
  public Optional<Numbers> predict(Measurement measurement, State state) {
    return ask(it -> it.predict(measurement, state).map(p -> checked(p, measurement)))
        .flatMap(Function.identity());
  }

  @Override
  public boolean isAngle(int index) {
    return ask(it -> it.isAngle(index)).orElse(false);
  }

  @Override
  public List<Bias.Prior> biases(Measurement measurement) {
    return ask(it -> it.biases(measurement).stream().map(ContainedModel::checked).toList())
        .orElse(List.of());
  }

  /** How it last failed, if it has. */
  public Optional<String> fault() {
    return fault;
  }

  /** Lets go of the model. */
  public void withdraw() {
    model.set(null);
  }

  private <T> Optional<T> ask(Function<MeasurementModel, T> question) {
    try {
      return Optional.ofNullable(model.get()).map(question);
    } catch (Throwable thrown) {
      fault = Optional.of(Faults.describe(thrown));
      return Optional.empty();
    }
  }

  private static Numbers checked(Numbers predicted, Measurement measurement) {
    if (!predicted.isFinite() || predicted.size() != measurement.values().size()) {
      throw new RefusedException("predicted " + predicted + " for " + measurement.values());
    }
    return predicted;
  }

  private static Bias.Prior checked(Bias.Prior prior) {
    if (!Numbers.of(prior.value(), prior.sigma(), prior.wander()).isFinite()) {
      throw new RefusedException("gave " + prior);
    }
    return prior;
  }
}
