package dev.underway.tools.shell.remote;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Progress;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.PluginId;
import dev.underway.api.operations.Status;
import dev.underway.api.sensing.Estimate;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A vehicle's status for scripts. Fields may be added; any other change raises the format. */
public final class StatusJson {
  private static final int FORMAT = 1;

  private final JsonGenerator json;

  private StatusJson(JsonGenerator json) {
    this.json = json;
  }

  /** One object, on one line. */
  public static String of(String name, Status status, CycleRecord last) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      new StatusJson(json).write(name, status, last);
    }
    return text.toString();
  }

  private void write(String name, Status status, CycleRecord last) throws IOException {
    json.writeStartObject();
    json.writeNumberField("format", FORMAT);
    json.writeStringField("name", name);
    json.writeStringField("mode", status.mode().toString());
    json.writeStringField("emergency_stop", status.emergencyStop().orElse(null));
    json.writeStringField("restraint", last.restraint().isEmpty() ? null : last.restraint());
    number("time", last.time());
    json.writeNumberField("cycles", status.timing().cycles());
    json.writeNumberField("missed_cycles", status.timing().missedCycles());
    optional("pose", last.estimate(), this::pose);
    optional("progress", status.mission(), mission -> progress(mission, last));
    json.writeObjectFieldStart("slots");
    for (var slot : status.slots().entrySet()) {
      optional(slot.getKey().toString(), Optional.of(slot.getValue()), this::slot);
    }
    json.writeEndObject();
    json.writeObjectFieldStart("devices");
    for (Status.DeviceStatus device : status.devices()) {
      optional(device.device().name(), Optional.of(device), this::device);
    }
    json.writeEndObject();
    json.writeEndObject();
  }

  private void pose(Estimate estimate) throws IOException {
    number("x", estimate.pose().x());
    number("y", estimate.pose().y());
    number("heading", estimate.pose().heading().radians());
    number("speed", estimate.velocity().speed());
    number("turn_rate", estimate.velocity().turnRate());
    number("position_sigma", estimate.positionSigma());
    number("heading_sigma", estimate.headingSigma());
  }

  private void progress(Mission mission, CycleRecord last) throws IOException {
    Progress progress = last.guidance().progress();
    json.writeStringField("stage", progress.stage().name().toLowerCase(Locale.ROOT));
    json.writeNumberField("laps", progress.lap());
    number("along", progress.along());
    number("length", mission.route().line().length());
  }

  private void slot(Status.SlotStatus slot) throws IOException {
    json.writeStringField("active", slot.active().map(PluginId::name).orElse(null));
    json.writeStringField("version", slot.active().map(PluginId::version).orElse(null));
    names("fallbacks", slot.fallbacks());
    names("shadows", slot.shadows());
  }

  private void device(Status.DeviceStatus device) throws IOException {
    json.writeStringField("driver", device.driver());
    json.writeStringField("state", device.health().state().toString());
    json.writeStringField("reason", device.health().reason());
    json.writeNumberField("measurements", device.measurements());
    number("last_heard", device.lastHeard().orElse(Double.NaN));
  }

  private void names(String field, List<PluginId> plugins) throws IOException {
    json.writeArrayFieldStart(field);
    for (PluginId plugin : plugins) {
      json.writeString(plugin.name());
    }
    json.writeEndArray();
  }

  /** JSON has no NaN and no infinity. */
  private void number(String field, double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumberField(field, value);
    } else {
      json.writeNullField(field);
    }
  }

  private <T> void optional(String field, Optional<T> value, Fields<T> fields) throws IOException {
    if (value.isEmpty()) {
      json.writeNullField(field);
      return;
    }
    json.writeObjectFieldStart(field);
    fields.write(value.get());
    json.writeEndObject();
  }

  private interface Fields<T> {
    void write(T value) throws IOException;
  }
}
