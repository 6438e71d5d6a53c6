package dev.underway.experiment;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Optional;

/** The text of {@code ab.json}. What could not be measured is null. */
final class VerdictJson {
  private static final int FORMAT = 1;

  private final JsonGenerator json;
  private final Verdict verdict;

  private VerdictJson(JsonGenerator json, Verdict verdict) {
    this.json = json;
    this.verdict = verdict;
  }

  static String of(Verdict verdict) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      new VerdictJson(json.useDefaultPrettyPrinter(), verdict).write();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  private void write() throws IOException {
    Design design = verdict.design();
    json.writeStartObject();
    json.writeNumberField("format", FORMAT);
    json.writeStringField("winner", verdict.winner().map(it -> design.arm(it).name()).orElse(null));
    json.writeStringField("winner_side", verdict.winner().map(Side::name).orElse(null));
    number("difference", verdict.difference().orElse(Double.NaN));
    json.writeFieldName("interval");
    if (verdict.interval().isPresent()) {
      Interval interval = verdict.interval().get();
      json.writeArray(new double[] {interval.low(), interval.high()}, 0, 2);
    } else {
      json.writeNull();
    }
    number("confidence", Verdict.CONFIDENCE);
    json.writeStringField("verdict", verdict.sentence());
    json.writeStringField("slot", design.slot().toString());
    json.writeStringField("measure", verdict.measure());
    json.writeStringField("judged_by", verdict.byTruth() ? "truth" : "estimate");
    json.writeStringField("state", verdict.state().name().toLowerCase(Locale.ROOT));
    json.writeStringField("reason", verdict.reason());
    json.writeNumberField("seed", design.seed());
    json.writeNumberField("sets", verdict.sets());
    number("time", verdict.elapsed());
    number("duration", verdict.duration());
    arm("a", Side.A);
    arm("b", Side.B);
    json.writeEndObject();
  }

  private void arm(String field, Side side) throws IOException {
    Optional<Scores> scores = verdict.showing(side).scores();
    json.writeObjectFieldStart(field);
    json.writeStringField("name", verdict.design().arm(side).name());
    number("error", scores.map(Scores::error).orElse(Double.NaN));
    number("lap_time", scores.map(Scores::lapTime).orElse(Double.NaN));
    number("effort", scores.map(Scores::effort).orElse(Double.NaN));
    number("roughness", scores.map(Scores::roughness).orElse(Double.NaN));
    number("cpu", scores.map(Scores::cpu).orElse(Double.NaN));
    json.writeNumberField("guard_stops", verdict.showing(side).guardStops());
    json.writeEndObject();
  }

  private void number(String name, double value) throws IOException {
    json.writeFieldName(name);
    if (Double.isFinite(value)) {
      json.writeNumber(value);
    } else {
      json.writeNull();
    }
  }
}
