package dev.underway.controllers.fuzzy;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RuleFileTest {
  private static final String RULES =
      """
      format: 1 # The thesis's, with the columns the other way round.
          PM PS ZE NS NM
      NM  ZE PS PM PM PM
      NS  NS ZE PS PM PM
      ZE  NM NS ZE PS PM
      PS  NM NM NS ZE PS
      PM  NM NM NM NS ZE
      """;

  @TempDir Path folder;

  @Test
  void theLayoutAndTheEncodingDoNotMatter() throws IOException {
    String saved = "\uFEFF" + RULES.replace(' ', ';').replace("\n", "\r\n").replace("ZE", "\"ze\"");
    for (Charset charset : List.of(UTF_8, UTF_16LE)) {
      Rules read =
          RuleFile.read(Files.writeString(folder.resolve("rules.csv"), saved, charset).toString());
      assertThat(read).isEqualTo(Rules.THESIS);
      assertThat(read.fingerprint()).isEqualTo(Rules.THESIS.fingerprint());
    }
  }

  @Test
  void anotherTableHasAnotherFingerprint() {
    assertThat(RuleFile.parse("a", RULES.replace("NM  ZE", "NM  PS")).fingerprint())
        .isNotEqualTo(Rules.THESIS.fingerprint());
  }

  @Test
  void aMistakeIsNamedByItsLine() {
    assertRefused("format: 1", "format: 2", "a:1: this release reads format 1, not 2");
    assertRefused("format: 1", "", "a:2: the rules must start with 'format: 1'");
    assertRefused("    PM PS", "    PS PS", "a:2: the first row must name the columns");
    assertRefused("NS  NS", "NS  NB", "a:4: 'NB' is none of NM, NS, ZE, PS and PM");
    assertRefused("ZE  NM", "ZE", "a:5: a row is the error and 5 conclusions");
    assertRefused("PS  NM", "NS  NM", "a:6: there is already a row for the error NS");
    assertRefused("PM  NM", "# ", "a: there is no row for the error PM");
  }

  @Test
  void aMissingFileIsNamed() {
    assertThatThrownBy(() -> RuleFile.read(folder.resolve("none").toString()))
        .hasMessageContaining("there is no file " + folder);
  }

  @Test
  void textIsToldFromAFilesName() {
    assertThat(RuleFile.isText(RULES)).isTrue();
    assertThat(RuleFile.isText("# Mine\n" + RULES)).isTrue();
    assertThat(RuleFile.isText("formats/mine.txt")).isFalse();
  }

  private static void assertRefused(String part, String mistake, String message) {
    assertThatThrownBy(() -> RuleFile.parse("a", RULES.replace(part, mistake)))
        .hasMessageStartingWith(message);
  }
}
