package dev.underway.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.sensing.Message;
import dev.underway.api.sensing.Numbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ExportTest {
  @Test
  void namesAndNotesStayText() {
    assertThat(lines(Export.SIGNALS, 1))
        .isEqualTo("1,0.05,'=mine.odd,NaN\n1,0.05,mine.far,-Infinity\n");
    assertThat(lines(Export.EVENTS, 0)).endsWith("0,0.0,Notice,\"'=SUM(A1), \"\"<b>\"\"\n🚜\"\n");
    assertThat(lines(Export.MEASUREMENTS, 1))
        .endsWith("1,0.05,0.05,cam,'-outsider,a,1,4.9E-324,\n");
  }

  @Test
  void numbersKeepTheirSignAndWhatIsUnknownIsEmpty() {
    assertThat(lines(Export.CYCLES, 0)).startsWith("0,0.0,,,,,,,,-0.0,0.0,0.3333333333333333,");
    assertThat(lines(Export.CYCLES, 1))
        .startsWith("1,0.05,0.05,-2.0,3.0,")
        .endsWith(",driving,2,0.05,manual,fence,,route@0.1.0,mine@1.0.0.d000001,1,0\n");
  }

  @Test
  void everyMessageHasARowEvenWithoutValues() {
    Entry entry =
        Samples.sending(new Message("claim", "=b", Numbers.of(1, 2)), Message.toAll("bye"));

    assertThat(Export.MESSAGES.lines(Samples.header(false), entry))
        .isEqualTo("0,0.0,claim,'=b,0,1.0\n0,0.0,claim,'=b,1,2.0\n0,0.0,bye,,0,\n");
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"EVENTS", "MESSAGES"})
  void everyRowHasACellForEachColumn(Export table) {
    assertThat(lines(table, 1).lines())
        .isNotEmpty()
        .allMatch(line -> line.split(",", -1).length == table.header().split(",", -1).length);
  }

  private static String lines(Export table, int cycle) {
    return table.lines(Samples.header(false), Samples.entry(cycle));
  }
}
