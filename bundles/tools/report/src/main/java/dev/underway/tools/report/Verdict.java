package dev.underway.tools.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.underway.recorder.Recording;
import dev.underway.tools.report.plot.Markup;
import dev.underway.tools.report.plot.Unit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * What an A/B experiment found, as its file has it.
 *
 * @param values texts and numbers, by their JSON pointers
 */
record Verdict(Map<String, Object> values) {
  private static final double FORMAT = 1;

  /** The verdict beside a recording, if that is the experiment's own and not a replay or a copy. */
  static Optional<Verdict> of(Recording recording, Consumer<String> warnings) {
    Path recorded = recording.files().get(0);
    Path file = recorded.resolveSibling(Report.VERDICT_FILE);
    if (!recorded.endsWith(Recording.FILE) || !Files.exists(file)) {
      return Optional.empty();
    }
    try {
      Map<String, Object> values = read(file);
      if (Double.valueOf(FORMAT).equals(values.get("/format")) && values.containsKey("/verdict")) {
        return Optional.of(new Verdict(values));
      }
      warnings.accept(Report.VERDICT_FILE + " is left out: this release does not know its format");
    } catch (IOException e) {
      warnings.accept(Report.VERDICT_FILE + " is left out: it cannot be read as JSON");
    }
    return Optional.empty();
  }

  /** The sentence, above both arms' scores. */
  Markup markup(boolean hasCapture) {
    Table table =
        new Table(
            1,
            List.of(
                "",
                "RMS " + text("/measure"),
                "Time per lap",
                "Effort",
                "Roughness",
                "CPU per cycle"));
    table.row(arm("A: ", "/a"));
    table.row(arm("B: ", "/b"));
    Markup markup = new Markup().add("<section class=\"verdict\"><p>{}</p>\n", text("/verdict"));
    if (values.containsKey("/a/error")) {
      markup.add("{}", table.markup(""));
    }
    if (hasCapture) {
      markup.add("<p class=\"aside\">This was decided during the drive, without the capture.</p>");
    }
    return markup.add("</section>\n");
  }

  private List<String> arm(String label, String side) {
    return List.of(
        label + text(side + "/name"),
        number(side + "/error", new Unit("mm", 1e-3)),
        number(side + "/lap_time", Unit.SECONDS),
        number(side + "/effort", new Unit("rad/s", 1)),
        number(side + "/roughness", new Unit("rad/s²", 1)),
        number(side + "/cpu", new Unit("µs", 1e-6)));
  }

  private String text(String pointer) {
    return values.getOrDefault(pointer, "").toString();
  }

  private String number(String pointer, Unit unit) {
    return unit.format(values.get(pointer) instanceof Double value ? value : Double.NaN);
  }

  private static Map<String, Object> read(Path file) throws IOException {
    Map<String, Object> values = new HashMap<>();
    try (JsonParser json = new JsonFactory().createParser(file.toFile())) {
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        String pointer = json.getParsingContext().pathAsPointer().toString();
        if (token.isNumeric()) {
          values.put(pointer, json.getDoubleValue());
        } else if (token == JsonToken.VALUE_STRING) {
          values.put(pointer, json.getText());
        }
      }
    }
    return values;
  }
}
