package dev.underway.recorder;

import dev.underway.recorder.mcap.McapWriter;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes a run's parts. When the disk fails it loses that page, and tries again with the next. */
final class Scribe {
  static final String FORMAT = "1";
  static final String FORMAT_NOTE = "underway";
  static final String JAR_NOTE = "jar";

  private interface Writing {
    void to(McapWriter file) throws IOException;
  }

  private final Header header;
  private final Destination destination;
  private final Consumer<String> failures;
  private final List<Jar> installed = new ArrayList<>();
  private final Deque<Writing> owed = new ArrayDeque<>();
  private @Nullable McapWriter file;
  private int part = 1;
  private Page page;
  private final AtomicLong written = new AtomicLong();

  Scribe(Header header, Destination destination, Consumer<String> failures) {
    this.header = header;
    this.destination = destination;
    this.failures = failures;
    page = new Page(header, Optional.empty());
  }

  /** How many cycles have reached the file. Any thread may ask. */
  long written() {
    return written.get();
  }

  void add(Entry entry, Standing standing) {
    if (page.endsBefore(entry.cycle().time())) {
      turnPage();
      if (file != null && file.size() >= destination.partSize()) {
        endPart(file);
        page = new Page(header, Optional.empty());
        repeatJars();
      }
    }
    page.add(entry, standing);
  }

  void attach(Jar jar) {
    detach(jar.name(), jar.version());
    installed.add(jar);
    owe(jar);
  }

  void detach(String name, String version) {
    installed.removeIf(it -> it.name().equals(name) && it.version().equals(version));
  }

  void note(String name, Map<String, String> values) {
    owed.add(to -> to.metadata(name, values));
  }

  /** Writes all that is waiting. */
  void turnPage() {
    Optional<Entry> last = Optional.empty();
    try {
      McapWriter to = file == null ? beginPart() : file;
      for (; !owed.isEmpty(); owed.removeFirst()) {
        owed.getFirst().to(to);
      }
      if (page.cycles() > 0) {
        to.chunk(page.chunk());
        written.addAndGet(page.cycles());
      }
      last = page.last();
      if (header.isRealTime()) {
        to.sync();
      }
    } catch (IOException e) {
      fail(e);
    }
    page = new Page(header, last);
  }

  void close() {
    turnPage();
    if (file != null) {
      endPart(file);
    }
  }

  /** Jars get a quarter of a part at most, or their copies would use up the budget. */
  private void repeatJars() {
    long room = destination.partSize() / 4;
    for (Jar jar : installed) {
      int size = jar.content().get().length;
      if (size <= room) {
        room -= size;
        owe(jar);
      }
    }
  }

  private void owe(Jar jar) {
    note(JAR_NOTE, Map.of("name", jar.name(), "version", jar.version(), "seal", jar.seal()));
    String name = jar.name() + "-" + jar.version() + ".jar";
    owed.add(
        to -> {
          long time = Page.nanos(header.instant(page.start()));
          to.attachment(time, name, "application/java-archive", jar.content().get());
        });
  }

  private McapWriter beginPart() throws IOException {
    McapWriter next = new McapWriter(destination.open(part));
    try {
      next.header("underway " + header.release());
      next.metadata(FORMAT_NOTE, Map.of("format", FORMAT));
      for (Topic<?> topic : Topic.ALL) {
        next.channel(topic.id(), topic.name(), topic.codec().name(), topic.codec().schema());
      }
      next.chunk(Page.title(header, page.start()));
    } catch (IOException e) {
      next.close();
      throw e;
    }
    file = next;
    return next;
  }

  private void endPart(McapWriter full) {
    file = null;
    part++;
    try (full) {
      full.finish();
    } catch (IOException e) {
      fail(e);
    }
  }

  private void fail(IOException e) {
    failures.accept(Recording.reason(e));
  }
}
