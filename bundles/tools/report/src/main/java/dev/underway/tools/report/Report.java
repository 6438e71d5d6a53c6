package dev.underway.tools.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.underway.api.RefusedException;
import dev.underway.experiment.Review;
import dev.underway.recorder.Entries;
import dev.underway.recorder.Entry;
import dev.underway.recorder.Header;
import dev.underway.recorder.Recorder;
import dev.underway.recorder.Recording;
import dev.underway.recorder.TruePose;
import dev.underway.tools.report.plot.Markup;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The page about one recording. It needs no script and no other file. */
public final class Report {
  /** The name of the page in a folder of results. */
  public static final String FILE = "report.html";

  private static final String PAGE =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>{} · Underway</title>
      <style>
      {}</style>
      </head>
      <body>
      <header><p class="brand">Underway report</p><h1>{}</h1><p>{}</p></header>
      {}</body>
      </html>
      """;

  private final Recording recording;
  private final Optional<Capture> capture;
  private final Digest digest = new Digest();
  private final List<String> warnings = new ArrayList<>();
  private final Optional<Review> review;
  private final Optional<Alignment> alignment;

  /**
   * Reads a recording as far as it goes, in one pass.
   *
   * @param capture takes the place of any truth in the recording
   * @throws RefusedException if the recording cannot be read, or the capture covers none of it
   */
  public Report(Recording recording, Optional<Capture> capture) {
    this.recording = recording;
    this.capture = capture;
    alignment = capture.map(Alignment::new);
    review = recording.header().map(it -> new Review(it.setup().vehicle(), capture.isPresent()));
    try (Entries entries = recording.entries()) {
      recording.header().ifPresent(header -> entries.forEachRemaining(it -> take(header, it)));
      warnings.addAll(recording.flaws(entries));
    }
    if (capture.isPresent() && digest.cycles() > 0 && !digest.driving.hasTruth()) {
      throw uncovered(capture.get());
    }
    alignment.ifPresent(it -> warnings.addAll(it.warnings()));
    review.ifPresent(it -> warnings.addAll(it.flaws()));
  }

  /** What is wrong with the recording or the capture. The page says so too. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** What the errors are measured against, in a sentence or two. */
  public String basis() {
    if (!digest.driving.hasTruth()) {
      return "There is no truth for this run, so this report judges by the estimate."
          + " An error that the estimator does not notice cannot show here.";
    }
    long percent = 100 * digest.driving.cyclesWithTruth / digest.cycles();
    String cover = percent == 100 ? "" : " It covers " + percent + "% of the cycles.";
    return "Errors are measured against "
        + capture.map(Report::describe).orElse("the truth in the recording, which no plugin saw.")
        + cover;
  }

  /** The A/B experiments of the run, decided again with the truth that this report has. */
  public List<Review.Finding> findings() {
    return review.map(Review::findings).orElse(List.of());
  }

  /** Writes the page. */
  public void write(Path file) throws IOException {
    // Unlike writeString, this takes a message that ends in half a character.
    Files.write(file, html().getBytes(UTF_8));
  }

  /** The page. */
  public String html() {
    String name = recording.header().map(Header::name).orElse("Unknown run");
    String about = recording.header().map(this::about).orElse("");
    return new Markup().add(PAGE, name, new Markup().add(style()), name, about, body()).toString();
  }

  private void take(Header header, Entry entry) {
    Optional<TruePose> truth = capture.map(it -> it.at(entry.cycle().time())).orElse(entry.truth());
    alignment.ifPresent(it -> it.add(entry.cycle()));
    digest.add(header, entry, truth);
    review.ifPresent(it -> it.add(entry.cycle(), entry.mission(), truth.map(TruePose::position)));
  }

  private Markup body() {
    Markup body = new Markup();
    findings().forEach(it -> body.add("{}", Findings.markup(it)));
    warnings.forEach(it -> body.add("<p class=\"warning\">Warning: {}.</p>\n", it));
    if (digest.cycles() == 0) {
      return body.add("<p>The recording holds no cycle.</p>\n");
    }
    if (digest.isOpenLoop) {
      body.add(
          "<p class=\"warning\">This replay is open loop: the path is the recorded drive's, and the commands shown never moved the vehicle.</p>\n");
    }
    body.add("<p class=\"{}\">{}</p>\n", digest.driving.hasTruth() ? "aside" : "warning", basis());
    return body.add("{}", new Sections(recording.header().orElseThrow(), digest).all());
  }

  private String about(Header header) {
    String pace =
        header
            .started()
            .map(it -> "in real time from " + it.truncatedTo(ChronoUnit.SECONDS))
            .orElse("in lockstep");
    String ending = recording.note(Recorder.ENDING).getOrDefault("reason", "not recorded");
    return "Vehicle %s · %s · seed %s · release %s · ending: %s"
        .formatted(header.setup().vehicle().name(), pace, header.seed(), header.release(), ending);
  }

  private static String describe(Capture capture) {
    return "%s, with a clock offset of %s s (%s)."
        .formatted(
            capture.name(),
            plain(capture.offset()),
            capture.isOffsetGiven() ? "given" : "found by matching its motion to the estimate's");
  }

  private RefusedException uncovered(Capture given) {
    return new RefusedException(
        "%s covers no cycle: its clock runs from %s to %s s, and with this offset the drive from %s to %s s"
            .formatted(
                given.name(),
                plain(given.truth().start()),
                plain(given.truth().end()),
                plain(digest.timing.times.min() + given.offset()),
                plain(digest.timing.times.max() + given.offset())));
  }

  private static String plain(double seconds) {
    return BigDecimal.valueOf(seconds)
        .setScale(3, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }

  private static String style() {
    try (InputStream css = Objects.requireNonNull(Report.class.getResourceAsStream("report.css"))) {
      return new String(css.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
