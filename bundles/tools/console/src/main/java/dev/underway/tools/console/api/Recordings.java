package dev.underway.tools.console.api;

import static dev.underway.keys.Role.DEVELOPER;
import static dev.underway.keys.Role.VIEWER;

import dev.underway.api.RefusedException;
import dev.underway.recorder.Header;
import dev.underway.recorder.Recorder;
import dev.underway.recorder.Recording;
import dev.underway.recorder.Shelf;
import dev.underway.tools.console.json.Json;
import dev.underway.tools.console.json.Problem;
import dev.underway.tools.report.Report;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;

/** The routes to the recordings in the data folder. A name is looked up, and never made a path. */
final class Recordings {
  private static final int MOST_LISTED = 100;

  private final Shelf shelf;

  /** A report keeps a processor busy, and the vehicle needs the other. */
  private final Semaphore reporting = new Semaphore(1);

  Recordings(Shelf shelf) {
    this.shelf = shelf;
  }

  List<Endpoint> endpoints() {
    return List.of(
        Endpoint.of("GET /recordings", VIEWER, call -> list()).as(Endpoint.Load.SLOW),
        Endpoint.of("GET /recordings/{run}/report", VIEWER, this::report).as(Endpoint.Load.SLOW),
        // A part holds the deployed jars too.
        Endpoint.of("GET /recordings/{run}/parts/{part}", DEVELOPER, this::part),
        Endpoint.of("PUT /recordings/{run}/pin", DEVELOPER, call -> pin(call, true)),
        Endpoint.of("DELETE /recordings/{run}/pin", DEVELOPER, call -> pin(call, false)));
  }

  private List<Json> list() throws IOException {
    return shelf.runs().stream()
        .sorted(Comparator.reverseOrder())
        .limit(MOST_LISTED)
        .map(Recordings::json)
        .toList();
  }

  private Reply report(Call call) throws IOException {
    Path run = run(call);
    if (!reporting.tryAcquire()) {
      throw new Problem(Problem.TOO_MANY, "another report is being made");
    }
    try {
      return new Reply.Document(new Report(Recording.open(run), Optional.empty()).html());
    } finally {
      reporting.release();
    }
  }

  private Reply part(Call call) throws IOException {
    Path run = run(call);
    Path part = named("part", call.variable("part"), Recording.filesIn(run));
    return new Reply.Download(part, name(run) + "-" + name(part));
  }

  private Json pin(Call call, boolean pinned) throws IOException {
    Shelf.pin(run(call), pinned);
    return new Json();
  }

  private Path run(Call call) throws IOException {
    return named("recording", call.variable("run"), shelf.runs());
  }

  private static Path named(String what, String name, List<Path> paths) {
    return paths.stream()
        .filter(it -> name(it).equals(name))
        .findFirst()
        .orElseThrow(
            () -> new Problem(Problem.NOT_FOUND, "there is no " + what + " '" + name + "'"));
  }

  private static Json json(Path run) {
    List<Path> parts = Recording.filesIn(run);
    Json json =
        Json.of("name", name(run))
            .and("bytes", Shelf.size(parts))
            .and("pinned", Shelf.isPinned(run))
            .and("parts", parts.stream().map(Recordings::name).toList());
    try {
      Recording recording = Recording.open(run);
      return json.and("started", recording.header().flatMap(Header::started))
          .and("ending", recording.note(Recorder.ENDING).get("reason"));
    } catch (RefusedException unreadable) {
      return json.and("started", null).and("ending", unreadable.getMessage());
    }
  }

  private static String name(Path path) {
    return String.valueOf(path.getFileName());
  }
}
