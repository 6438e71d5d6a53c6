package dev.underway.recorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.underway.api.RefusedException;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.sensing.Message;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordingTest {
  @TempDir Path folder;

  @Test
  void givesBackEveryBit() {
    Path file = Samples.record(folder.resolve("run.mcap"), 100);

    Recording recording = Recording.open(folder);
    List<Entry> read = Samples.read(file);

    assertThat(recording.header()).contains(Samples.header(false));
    assertThat(read).isEqualTo(Samples.entries(100));
    assertThat(Double.doubleToRawLongBits(read.get(5).cycle().signals().get(0).value()))
        .isEqualTo(0x7FF8000000000123L);
    assertThat(recording.isCutOff()).isFalse();
    assertThat(recording.note(Recorder.ENDING))
        .isEqualTo(Map.of("reason", "done", "completed", "true", "dropped", "0"));
    Jar jar = recording.jars().get(0);
    assertThat(jar + " " + jar.seal()).isEqualTo("org.mine 1.0.0 seal");
    assertThat(jar.content().get()).containsExactly(1, 2, 3);
  }

  @Test
  void keepsMessages() {
    Path file = folder.resolve("run.mcap");
    Entry entry = Samples.sending(Message.toAll("claim", -0.0, 1e-300), Message.toAll("bye"));
    Recorder recorder = new Recorder(Samples.header(false), Destination.file(file), why -> {});
    recorder.add(entry);
    recorder.finish("done", true);

    assertThat(Samples.read(file)).containsExactly(entry);
  }

  @Test
  void opensWhereverItIsCutAndLosesUnderASecond() throws IOException {
    byte[] whole = Files.readAllBytes(Samples.record(folder.resolve("run.mcap"), 200));
    String text = new String(whole, StandardCharsets.ISO_8859_1);
    IntStream edges = IntStream.of(1, 7, 8, 9, 40, 500, whole.length - 9, whole.length - 1);

    for (int cut : IntStream.concat(edges, new Random(5).ints(100, 1, whole.length)).toArray()) {
      Path file = Files.write(folder.resolve("cut.mcap"), Arrays.copyOf(whole, cut));
      int begun = text.substring(0, cut).split("-outsider", -1).length - 1;

      List<Entry> read = Samples.read(file);

      assertThat(Recording.open(file).isCutOff()).isTrue();
      assertThat(read).isEqualTo(Samples.entries(read.size()));
      assertThat((begun - read.size()) * Samples.PERIOD).as("cut at %d", cut).isBetween(0.0, 0.5);
    }
  }

  @Test
  void endsAtTheZerosThatALossOfPowerLeaves() throws IOException {
    byte[] bytes = Files.readAllBytes(Samples.record(folder.resolve("run.mcap"), 200));
    Arrays.fill(bytes, bytes.length / 2, bytes.length, (byte) 0);

    List<Entry> read = Samples.read(Files.write(folder.resolve("run.mcap"), bytes));

    assertThat(read).hasSizeGreaterThan(50).isEqualTo(Samples.entries(read.size()));
  }

  @Test
  void neverGivesADamagedCycle() throws IOException {
    byte[] whole = Files.readAllBytes(Samples.record(folder.resolve("run.mcap"), 60));
    List<CycleRecord> cycles = Samples.entries(60).stream().map(Entry::cycle).toList();

    for (int at : new Random(6).ints(100, whole.length / 5, whole.length).toArray()) {
      byte[] bytes = whole.clone();
      bytes[at] ^= 0x55;
      List<CycleRecord> read = new ArrayList<>();
      try (Entries entries = Recording.open(Files.write(folder.resolve("x"), bytes)).entries()) {
        entries.forEachRemaining(it -> read.add(it.cycle()));
        assertThat(read).isSubsetOf(cycles);
        assertThat(read.size() == 60 || entries.damage().isPresent()).as("byte %d", at).isTrue();
      }
    }
  }

  @Test
  void refusesWhatIsNoRecording() throws IOException {
    byte[] bytes = Files.readAllBytes(Samples.record(folder.resolve("later.mcap"), 1));
    bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf("format") + 10] = '2';

    refuses(Files.write(folder.resolve("later.mcap"), bytes), "has format 2");
    refuses(Files.writeString(folder.resolve("a.csv"), "t,x,y\n1,2,3\n"), "no MCAP file");
    refuses(Files.createFile(folder.resolve("empty")), "empty");
    refuses(folder.resolve("absent"), "no such file");
    refuses(folder, "holds no recording");
  }

  private static void refuses(Path path, String reason) {
    assertThatThrownBy(() -> Recording.open(path))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(reason);
  }
}
