package dev.underway.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Event;
import dev.underway.api.plugin.Health;
import dev.underway.api.sensing.Numbers;
import dev.underway.kernel.Setting;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecorderTest {
  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private Path file;
  private Disk disk;

  @BeforeEach
  void makeDisk(@TempDir Path folder) {
    file = folder.resolve("run.mcap");
    disk = new Disk(file);
  }

  @Test
  void carriesOnAfterAFullDiskAndCountsWhatItDropped() {
    Recorder recorder = new Recorder(Samples.header(false), disk, warnings::add);
    for (Entry entry : Samples.entries(100)) {
      disk.full = entry.cycle().number() > 15 && entry.cycle().number() < 65;
      recorder.add(entry);
    }
    Recorder.Loss loss = recorder.finish("done", true).orElseThrow();

    List<Entry> read = Samples.read(file);
    assertThat(warnings).containsExactly("No space left on device");
    assertThat(loss.cycles()).isPositive().isEqualTo(100 - read.size());
    assertThat(Recording.open(file).note(Recorder.ENDING))
        .containsEntry("dropped", "" + loss.cycles());
    assertThat(read).allMatch(it -> it.mission().isPresent() == it.cycle().number() < 25);
    assertThat(read.stream().flatMap(it -> it.forPlayback().steps().stream()))
        .containsExactlyElementsOf(
            Samples.entries(100).stream().flatMap(it -> it.cycle().steps().stream()).toList());
  }

  @Test
  void beginsOnceADiskThatWasFullHasRoom() {
    disk.full = true;
    Recorder recorder = new Recorder(Samples.header(false), disk, warnings::add);
    Samples.entries(30).forEach(recorder::add);
    disk.full = false;
    recorder.add(Samples.entry(30));
    recorder.finish("done", true);

    assertThat(Recording.open(file).header()).contains(Samples.header(false));
    assertThat(Samples.read(file)).last().isEqualTo(Samples.entry(30));
  }

  @Test
  void inRealTimeNeverWaitsForADiskThatHangs() {
    disk.answers = new CompletableFuture<>();
    Recorder recorder = new Recorder(Samples.header(true), disk, warnings::add);

    Samples.entries(3000).forEach(recorder::add);
    disk.answers.complete(null);
    Recorder.Loss loss = recorder.finish("done", true).orElseThrow();

    assertThat(warnings).containsExactly("the disk is too slow");
    assertThat(loss.cycles()).isGreaterThan(900);
  }

  @Test
  void keepsNoPassword() throws IOException {
    Map<String, Setting> parameters =
        Map.of(
            "gnss.corrections", Setting.of("ntrip://me:hunter2 @x@caster.example.org:2101/M"),
            "link.login", Setting.of("me:hunter2@host"),
            "link.api_key", Setting.of("hunter2"),
            "gnss.password", Setting.of("hunter2"),
            "filter.low_pass", Setting.of("0.5"),
            "gnss.password_file", Setting.of("/etc/ntrip"));
    Recorder recorder = new Recorder(Samples.header(false, parameters), disk, warnings::add);
    recorder.add(
        Samples.entry(
            0,
            List.of(
                new Event.ParameterChange("link.token", "hunter2"),
                new Event.DeviceChange("gnss", Health.offline("ntrip://me:hunter2@host is down"))),
            List.of(new CycleRecord.Step("set", List.of("link.token", "hunter2"), Numbers.NONE))));
    recorder.finish("done", true);

    assertThat(Files.readString(file, StandardCharsets.ISO_8859_1))
        .doesNotContain("hunter2")
        .contains("ntrip://(hidden)@caster.example.org:2101/M", "/etc/ntrip");
    assertThat(Recording.open(file).header().orElseThrow().setup().parameters())
        .containsEntry("filter.low_pass", Setting.of("0.5"));
  }

  @Test
  void aNoteKeepsItsWordsButNoPassword(@TempDir Path notes) {
    Path path = notes.resolve("notes.mcap");
    Recorder recorder =
        new Recorder(Samples.header(false), Destination.file(path), Assertions::fail);
    recorder.add(Samples.entry(0, List.of(note("hunter2")), List.of()));
    assertThat(recorder.finish("done", true)).isEmpty();

    assertThat(Samples.read(path).get(0).cycle().events()).containsExactly(note("(hidden)"));
  }

  private static Event note(String token) {
    return new Event.Note(
        "ab",
        "x:token=" + token,
        Map.of("reason", "estimator: a@1 -> b@2", "a", "x:api_key=" + token + ",gain=2"));
  }
}
