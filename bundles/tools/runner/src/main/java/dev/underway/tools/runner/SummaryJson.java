package dev.underway.tools.runner;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.underway.api.operations.Event;
import dev.underway.api.operations.PluginId;
import dev.underway.kernel.VehicleSetup.PlannedSwap;
import java.io.IOException;
import java.io.StringWriter;
import java.util.OptionalDouble;

/** The text of {@code summary.json}. A score that could not be measured is null. */
final class SummaryJson {
  private static final int FORMAT = 1;

  private final JsonGenerator json;

  private SummaryJson(JsonGenerator json) {
    this.json = json;
  }

  static String of(Summary summary) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      new SummaryJson(json.useDefaultPrettyPrinter()).write(summary);
    }
    return text + "\n";
  }

  private void write(Summary summary) throws IOException {
    json.writeStartObject();
    json.writeNumberField("format", FORMAT);
    json.writeStringField("name", summary.plan().name());
    json.writeNumberField("seed", summary.plan().seed());
    json.writeBooleanField("completed", summary.ending().completed());
    json.writeStringField("ending", summary.ending().reason());
    json.writeNumberField("cycles", summary.timing().cycles());
    json.writeNumberField("missed_cycles", summary.timing().missedCycles());
    json.writeNumberField("unrecorded_cycles", summary.unrecordedCycles());
    json.writeNumberField("collisions", summary.collisions());
    number("clearance_min", summary.leastClearance());
    scores(summary.scores());
    if (summary.plan().replay().isPresent()) {
      replay(summary.plan().replay().get());
    }
    json.writeArrayFieldStart("swaps");
    for (MeasuredSwap swap : summary.swaps()) {
      swap(swap);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("unmet_swaps");
    for (PlannedSwap swap : summary.unmet()) {
      unmet(swap, summary.whyUnmet(swap));
    }
    json.writeEndArray();
    json.writeEndObject();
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

  private void swap(MeasuredSwap swap) throws IOException {
    Event.Swap event = swap.event();
    json.writeStartObject();
    number("time", OptionalDouble.of(swap.time()));
    json.writeStringField("slot", event.slot().toString());
    json.writeStringField("from", event.from().map(PluginId::name).orElse(null));
    json.writeStringField("to", event.to().map(PluginId::name).orElse(null));
    json.writeStringField("from_version", event.from().map(PluginId::version).orElse(null));
    json.writeStringField("to_version", event.to().map(PluginId::version).orElse(null));
    json.writeStringField("reason", event.reason());
    number("jump", swap.jump());
    json.writeNumberField("missed_cycles", swap.missedCycles());
    number("position_rmse_before", swap.before().position().rms());
    number("position_rmse_after", swap.after().position().rms());
    number("deviation_rms_before", swap.before().deviation().rms());
    number("deviation_rms_after", swap.after().deviation().rms());
    json.writeEndObject();
  }

  private void unmet(PlannedSwap swap, String reason) throws IOException {
    json.writeStartObject();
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
