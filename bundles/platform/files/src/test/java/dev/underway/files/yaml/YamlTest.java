package dev.underway.files.yaml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class YamlTest {
  @TempDir Path folder;

  private Yaml read(byte[] bytes) throws IOException {
    return Yaml.read(Files.write(folder.resolve("a.yaml"), bytes));
  }

  private Yaml read(String text) throws IOException {
    return read(text.getBytes(UTF_8));
  }

  @Test
  void readsTypedValues() throws IOException {
    YamlMap map = read("a: +1.5e1\nb: [007, x]\nc: yes\nd:\n").map("a", "b", "c", "d");
    assertThat(map.get("a").number()).isEqualTo(15);
    assertThat(map.get("b").list()).extracting(Yaml::text).containsExactly("007", "x");
    assertThat(map.flag("c", false)).isTrue();
    assertThat(map.number("d", 4)).isEqualTo(4);
  }

  @Test
  void refusesKeysWithTheirLine() {
    assertThatThrownBy(() -> read("rate: 1\nsped:\n  - 2").map("rate", "speed"))
        .hasMessageContaining("a.yaml:2: unknown key 'sped'; did you mean 'speed'?");
    assertThatThrownBy(() -> read("a: 1\n\na: 2").map("a"))
        .hasMessageEndingWith("a.yaml:3: the key 'a' is given twice");
    assertThatThrownBy(() -> read("\na: {b: 1}").map("a").get("a").map("b", "c").get("c"))
        .hasMessageEndingWith("a.yaml:2: 'a' lacks the key 'c'");
  }

  @Test
  void refusesWhatIsNotAFiniteNumber() {
    for (String value : List.of("fast", ".nan", "NaN", "1e999", "1,5", "1d", "[1]", "", "{}")) {
      assertThatThrownBy(() -> read("a: " + value).map("a").get("a").number())
          .hasMessageContaining("a.yaml:1: 'a' must be a number");
    }
  }

  @Test
  void refusesANewerFormat() {
    assertThatThrownBy(() -> read("format: 2\nnew: key").inFormat(1))
        .hasMessageContaining("a.yaml:1: format 2 needs a newer release");
  }

  @Test
  void readsByteOrderMarks() throws IOException {
    for (var charset : List.of(UTF_8, UTF_16LE)) {
      Yaml yaml = read("\uFEFFa: Å\r\n".getBytes(charset));
      assertThat(yaml.map("a").get("a").text()).isEqualTo("Å");
    }
  }

  @Test
  void refusesBrokenFiles() {
    assertThatThrownBy(() -> read("a: 1\nb: [1\nc: 2"))
        .hasMessageContainingAll("a.yaml:3: not valid YAML", "from line 2");
    assertThatThrownBy(() -> read("a:\u00a01\nb: 2"))
        .hasMessageContaining("line 1 has a no-break space");
    assertThatThrownBy(() -> read("")).hasMessageEndingWith("is empty");
    assertThatThrownBy(() -> read("a: Å b".getBytes(ISO_8859_1))).hasMessageContaining("UTF-8");
    assertThatThrownBy(() -> Yaml.read(folder.resolve("b"))).hasMessageEndingWith("no such file");
  }
}
