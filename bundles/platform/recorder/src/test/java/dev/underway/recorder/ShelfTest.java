package dev.underway.recorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShelfTest {
  @TempDir Path data;
  private Shelf shelf;

  @BeforeEach
  void setBudget() throws IOException {
    shelf = new Shelf(data);
    shelf.setBudget(1);
  }

  @Test
  void anEndlessRunKeepsItsNewestPartsWithinTheBudget() throws IOException {
    Path run = shelf.begin();
    Recorder recorder =
        new Recorder(Samples.header(false), shelf.destination(run), Assertions::fail);
    recorder.attach(new Jar("kept", "1", "", () -> new byte[10]));
    recorder.attach(new Jar("gone", "1", "", () -> new byte[10]));
    recorder.detach("gone", "1");
    for (Entry entry : Samples.entries(2000)) {
      recorder.add(entry);
      assertThat(Shelf.size(Recording.filesIn(run))).isLessThanOrEqualTo(1_000_000);
    }
    recorder.finish("done", true);

    List<Entry> read = Samples.read(run);
    assertThat(read).hasSizeBetween(300, 1500);
    assertThat(read.subList(1, read.size()))
        .isEqualTo(Samples.entries(2000).subList(2001 - read.size(), 2000));
    assertThat(read.get(0).earlier()).contains(Samples.entry(0).cycle().steps().get(0));
    assertThat(Recording.open(run).jars()).extracting(Jar::name).containsOnly("kept");
  }

  @Test
  void vehiclesThatDriveTogetherEachKeepTheirNewestParts() throws IOException {
    List<Path> runs = List.of(shelf.begin(), shelf.begin(), shelf.begin());
    List<Recorder> recorders =
        runs.stream()
            .map(it -> new Recorder(Samples.header(false), shelf.destination(it), Assertions::fail))
            .toList();
    Samples.entries(800).forEach(entry -> recorders.forEach(it -> it.add(entry)));
    recorders.forEach(it -> it.finish("done", true));

    for (Path run : runs) {
      assertThat(Samples.read(run)).hasSizeBetween(80, 500).endsWith(Samples.entry(799));
    }
    assertThat(runs.stream().mapToLong(it -> Shelf.size(Recording.filesIn(it))).sum())
        .isLessThanOrEqualTo(1_000_000);
  }

  @Test
  void oldRunsMakeRoomUnlessTheyArePinned() throws IOException {
    Path pinned = record(300);
    Shelf.pin(pinned, true);
    record(300);
    Path newest = record(1500);

    assertThat(shelf.runs()).containsExactly(pinned, newest);
    assertThat(Samples.read(pinned)).isEqualTo(Samples.entries(300));

    Shelf.pin(pinned, false);
    record(600);
    assertThat(pinned).doesNotExist();
  }

  @Test
  void aJarLargerThanAPartIsKeptOnceAndCostsNoOtherRun() throws IOException {
    Path earlier = record(100);
    Path run = shelf.begin();
    Recorder recorder =
        new Recorder(Samples.header(false), shelf.destination(run), Assertions::fail);
    recorder.attach(new Jar("large", "1", "", () -> new byte[150_000]));
    Samples.entries(200).forEach(recorder::add);
    recorder.finish("done", true);

    assertThat(Samples.read(earlier)).hasSize(100);
    assertThat(Samples.read(run)).hasSize(200);
    assertThat(Recording.filesIn(run)).hasSizeGreaterThan(1);
    assertThat(Recording.open(run).jars()).extracting(Jar::name).containsExactly("large");
  }

  @Test
  void refusesWhatIsNoRunOrNoBudget() throws IOException {
    assertThatThrownBy(() -> Shelf.pin(data, true)).hasMessageContaining("no run's folder");
    assertThatThrownBy(() -> shelf.setBudget(0)).hasMessageContaining("from 1 to");
    Files.writeString(data.resolve("recordings/budget"), "lots");
    assertThatThrownBy(shelf::budget).hasMessageContaining("holds no budget");
  }

  private Path record(int cycles) throws IOException {
    Shelf own = new Shelf(data);
    Path run = own.begin();
    Recorder recorder = new Recorder(Samples.header(false), own.destination(run), Assertions::fail);
    Samples.entries(cycles).forEach(recorder::add);
    recorder.finish("done", true);
    return run;
  }
}
