package dev.underway.tools.runner;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.underway.api.operations.Event;
import dev.underway.api.operations.PluginId;
import dev.underway.kernel.VehicleSetup.PlannedSwap;
import dev.underway.simulation.world.Body;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;

/** The text of {@code summary.json}. A score that could not be measured is null. */
final class SummaryJson {
  private static final int FORMAT = 1;

  /** The scores of which the least is the worst. */
  private static final Set<String> MORE_IS_BETTER =
      Set.of("clearance_min", "distance", "laps", "goals_reached");

  private final JsonGenerator json;

  private SummaryJson(JsonGenerator json) {
    this.json = json;
  }

  static String of(Summary summary) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      SummaryJson writer = new SummaryJson(json.useDefaultPrettyPrinter());
      if (summary.company().isEmpty()) {
        writer.write(summary);
      } else {
        writer.writeJoint(summary);
      }
    }
    return text + "\n";
  }

  /** The values that are neither lists nor maps, by name; empty for null. */
  static Map<String, Optional<Object>> singleValues(Summary summary) throws IOException {
    Map<String, Optional<Object>> values = new LinkedHashMap<>();
    try (JsonParser json = new JsonFactory().createParser(of(summary))) {
      json.nextToken();
      for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
        JsonToken token = json.nextToken();
        if (token.isScalarValue()) {
          Object value = token.isNumeric() ? json.getDecimalValue() : json.getText();
          values.put(name, Optional.of(value).filter(it -> token != JsonToken.VALUE_NULL));
        }
        json.skipChildren();
      }
    }
    return values;
  }

  /** Of several vehicles: each score is the worst of theirs, and their own summaries follow. */
  private void writeJoint(Summary summary) throws IOException {
    json.writeStartObject();
    heading(summary);
    Map<String, Optional<BigDecimal>> worst = new LinkedHashMap<>();
    for (Summary one : summary.company()) {
      singleValues(one)
          .forEach(
              (name, value) ->
                  worst.merge(
                      name,
                      value.filter(BigDecimal.class::isInstance).map(BigDecimal.class::cast),
                      (a, b) -> worse(name, a, b)));
    }
    worst.keySet().removeAll(Set.of("format", "name", "seed", "completed", "ending"));
    for (Map.Entry<String, Optional<BigDecimal>> score : worst.entrySet()) {
      json.writeFieldName(score.getKey());
      json.writeRawValue(score.getValue().map(BigDecimal::toPlainString).orElse("null"));
    }
    double[] gaps =
        summary.company().stream()
            .flatMap(it -> it.plan().following().stream())
            .flatMapToDouble(it -> it.gap.max().stream())
            .toArray();
    if (gaps.length > 1) {
      number("gap_error_growth", OptionalDouble.of(gaps[gaps.length - 1] - gaps[0]));
    }
    swaps(summary.company());
    json.writeObjectFieldStart("vehicles");
    for (Summary one : summary.company()) {
      json.writeFieldName(one.vehicle());
      write(one);
    }
    json.writeEndObject();
    json.writeEndObject();
  }

  private static Optional<BigDecimal> worse(
      String score, Optional<BigDecimal> a, Optional<BigDecimal> b) {
    return Stream.concat(a.stream(), b.stream())
        .reduce(MORE_IS_BETTER.contains(score) ? BigDecimal::min : BigDecimal::max);
  }

  private void heading(Summary summary) throws IOException {
    json.writeNumberField("format", FORMAT);
    json.writeStringField("name", summary.scenario());
    json.writeNumberField("seed", summary.plan().seed());
    json.writeBooleanField("completed", summary.overall().completed());
    json.writeStringField("ending", summary.overall().reason());
  }

  private void write(Summary summary) throws IOException {
    json.writeStartObject();
    heading(summary);
    json.writeNumberField("cycles", summary.timing().cycles());
    json.writeNumberField("missed_cycles", summary.timing().missedCycles());
    json.writeNumberField("unrecorded_cycles", summary.unrecordedCycles());
    json.writeNumberField("collisions", summary.collisions());
    number("clearance_min", summary.leastClearance());
    Optional<Body> body = summary.plan().body();
    json.writeNumberField("lost_ranges", body.map(Body::lostRanges).orElse(0));
    number("last_lost_range", body.map(Body::lastLostRange).orElse(OptionalDouble.empty()));
    scores(summary.scores());
    if (summary.plan().following().isPresent()) {
      following(summary.plan().following().get());
    }
    if (summary.plan().replay().isPresent()) {
      replay(summary.plan().replay().get());
    }
    swaps(List.of(summary));
    json.writeEndObject();
  }

  private void swaps(List<Summary> all) throws IOException {
    json.writeArrayFieldStart("swaps");
    for (Summary one : all) {
      for (MeasuredSwap swap : one.swaps()) {
        swap(one.vehicle(), swap);
      }
    }
    json.writeEndArray();
    json.writeArrayFieldStart("unmet_swaps");
    for (Summary one : all) {
      for (PlannedSwap swap : one.unmet()) {
        unmet(one.vehicle(), swap, one.whyUnmet(swap));
      }
    }
    json.writeEndArray();
  }

  private void scores(Scores scores) throws IOException {
    number("time", OptionalDouble.of(scores.time()));
    number("distance", scores.distance());
    json.writeNumberField("laps", scores.laps());
    number("cross_track_max", scores.crossTrack().max());
    number("cross_track_rms", scores.crossTrack().rms());
    number("deviation_max", scores.deviation().max());
    number("deviation_rms", scores.deviation().rms());
    number("stop_error", scores.stopError());
    json.writeNumberField("opposed_cycles", scores.opposedCycles());
    number("position_rmse", scores.position().rms());
    number("position_error_max", scores.position().max());
    number("settled_position_rmse", scores.settledPosition().rms());
    json.writeNumberField("blind_cycles", scores.blindCycles());
    json.writeFieldName("goals_reached");
    json.writeObject(scores.goals().map(Goals::reached).orElse(null));
    number("goal_time", scores.goals().map(Goals::time).orElse(OptionalDouble.empty()));
  }

  private void following(Following following) throws IOException {
    number("path_error_max", following.path.max());
    number("gap_error_max", following.gap.max());
    number("gap_error_rms", following.gap.rms());
    number("heading_error_mean", following.meanHeadingError());
    number("final_distance", following.finalDistance());
  }

  private void replay(Replay replay) throws IOException {
    Comparison comparison = replay.comparison();
    json.writeObjectFieldStart("replay");
    json.writeBooleanField("identical", comparison.isIdentical());
    json.writeBooleanField("open_loop", replay.isChanged());
    json.writeNumberField("differing_cycles", comparison.differing());
    json.writeStringField("first_difference", comparison.first().orElse(null));
    json.writeStringField("cause", replay.hasFailed() ? replay.cause() : null);
    number("recorded_position_rmse", comparison.recordedPosition.rms());
    number("position_difference_rms", comparison.position.rms());
    number("speed_difference_rms", comparison.speed.rms());
    number("turn_rate_difference_rms", comparison.turnRate.rms());
    json.writeEndObject();
  }

  private void swap(String vehicle, MeasuredSwap swap) throws IOException {
    Event.Swap event = swap.event();
    json.writeStartObject();
    json.writeStringField("vehicle", vehicle);
    number("time", OptionalDouble.of(swap.time()));
    json.writeStringField("slot", event.slot().toString());
    json.writeStringField("from", event.from().map(PluginId::name).orElse(null));
    json.writeStringField("to", event.to().map(PluginId::name).orElse(null));
    json.writeStringField("from_version", event.from().map(PluginId::version).orElse(null));
    json.writeStringField("to_version", event.to().map(PluginId::version).orElse(null));
    json.writeStringField("reason", event.reason());
    number("jump", swap.jump());
    number("hidden_jump", OptionalDouble.of(swap.hiddenJump()));
    json.writeNumberField("missed_cycles", swap.missedCycles());
    number("position_rmse_before", swap.before().position().rms());
    number("position_rmse_after", swap.after().position().rms());
    number("deviation_rms_before", swap.before().deviation().rms());
    number("deviation_rms_after", swap.after().deviation().rms());
    json.writeEndObject();
  }

  private void unmet(String vehicle, PlannedSwap swap, String reason) throws IOException {
    json.writeStartObject();
    json.writeStringField("vehicle", vehicle);
    number("time", OptionalDouble.of(swap.time()));
    json.writeStringField("slot", swap.slot().toString());
    json.writeStringField("to", swap.plugin().value());
    json.writeStringField("reason", reason);
    json.writeEndObject();
  }

  private void number(String name, OptionalDouble value) throws IOException {
    json.writeFieldName(name);
    if (value.isPresent() && Double.isFinite(value.getAsDouble())) {
      json.writeNumber(TraceCsv.plain(value.getAsDouble()));
    } else {
      json.writeNull();
    }
  }
}
