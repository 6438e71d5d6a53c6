package dev.underway.recorder;

import dev.underway.api.RefusedException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A recorded run. Its cycles stay on disk, and may be streamed any number of times. */
public final class Recording {
  /** The name of the recording in a folder of results. */
  public static final String FILE = "run.mcap";

  private final List<Part> parts;

  private Recording(List<Part> parts) {
    this.parts = parts;
  }

  /**
   * Opens a file, a folder of results, or a folder with the numbered parts of a run. One that was
   * cut off, or is still being written, is read as far as it goes.
   *
   * @throws RefusedException if it is no recording, or of a later format
   */
  public static Recording open(Path path) {
    List<Path> files = Files.isDirectory(path) ? filesIn(path) : List.of(path);
    if (files.isEmpty()) {
      throw new RefusedException("the folder " + path + " holds no recording");
    }
    return new Recording(files.stream().map(Part::new).toList());
  }

  /** The files of the recording in a folder, in order; none if it has none. */
  public static List<Path> filesIn(Path folder) {
    if (Files.exists(folder.resolve(FILE))) {
      return List.of(folder.resolve(FILE));
    }
    try (Stream<Path> files = Files.list(folder)) {
      // A part is empty if the disk was full, or the power went, as it was begun.
      return files
          .filter(it -> String.valueOf(it.getFileName()).matches("\\d{6}\\.mcap"))
          .filter(it -> it.toFile().length() > 0)
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new RefusedException("cannot read " + folder + ": " + reason(e), e);
    }
  }

  /** Empty if the file was cut off within its header, and so holds no cycle either. */
  public Optional<Header> header() {
    return parts.get(0).header;
  }

  public List<Path> files() {
    return parts.stream().map(it -> it.path).toList();
  }

  /** Whether it lacks its end, as after a crash. */
  public boolean isCutOff() {
    return !parts.get(parts.size() - 1).isWhole;
  }

  /** The latest note of this name; see {@link Recorder#note} and {@link Recorder#ENDING}. */
  public Map<String, String> note(String name) {
    Map<String, Map<String, String>> notes = new LinkedHashMap<>();
    parts.forEach(it -> notes.putAll(it.notes));
    return Map.copyOf(notes.getOrDefault(name, Map.of()));
  }

  /** The bundles that ran besides the release's own. Later parts repeat the small ones. */
  public List<Jar> jars() {
    return parts.stream().flatMap(it -> it.jars.stream()).toList();
  }

  /** Starts a pass over the cycles, which the caller closes. */
  public Entries entries() {
    return new Entries(parts);
  }

  /** Makes a whole pass over the cycles. */
  public void forEach(Consumer<Entry> reader) {
    try (Entries entries = entries()) {
      entries.forEachRemaining(reader);
    }
  }

  /** What a user should know of it, after a pass. */
  public List<String> flaws(Entries pass) {
    List<String> flaws = new ArrayList<>();
    if (isCutOff()) {
      flaws.add("the recording was cut off, and is read as far as it goes");
    }
    pass.damage().ifPresent(it -> flaws.add("the recording is damaged: " + it));
    String noted = note(Recorder.ENDING).getOrDefault("dropped", "");
    long dropped = noted.matches("\\d{1,18}") ? Long.parseLong(noted) : 0;
    if (pass.missing() > 0 || dropped > 0) {
      flaws.add(Math.max(pass.missing(), dropped) + " cycles are missing from the recording");
    }
    return flaws;
  }

  static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file";
    }
    String message = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
    return message == null ? e.getClass().getSimpleName() : message;
  }
}
