package dev.underway.drivers.dwm1001;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Point;
import dev.underway.api.plugin.Health;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.vehicle.Site;
import dev.underway.drivers.serial.testkit.CodecChecks;
import dev.underway.drivers.serial.testkit.DriverBench;
import dev.underway.drivers.serial.testkit.FakeContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class Dwm1001Test {
  private static final String LEC =
      "DIST,2,AN0,0A11,0.00,0.00,2.10,3.44,AN1,0B22,-7.95,0.00,2.10,15.68,POS,2.61,0.96,0.08,52\r\n";
  private static final String LES =
      "0A11[0.00,0.00,2.10]=3.44 0b22[-7.95,0.00,2.10]=15.68 le_us=3082 est[2.61,0.96,0.08,52]\r\n";
  private static final String FIRST = "0A11,0,0,2.1,3.44";
  private static final String SECOND = "0B22,-7.95,0,2.1,15.68";

  private final DriverBench bench = new DriverBench();
  private final FakeContext tag =
      bench.context(FakeContext.device("uwb", "uwb")).set("port", "bench");

  @Test
  void readsBothFormatsAmongTheShellsTalk() {
    assertThat(rows("dwm> lec\r\ndwm> " + LEC + LES + "POS,1.00,2.00,0.00,50\r\n"))
        .containsExactly(FIRST, SECOND, FIRST, SECOND);
  }

  @Test
  void aLineThatIsCutAnywhereAndRunsIntoTheNextGivesNoFalseRange() {
    for (String line : List.of(LEC, LES)) {
      for (int cut = 0; cut < line.length(); cut++) {
        assertThat(rows(line.substring(0, cut) + line))
            .as("cut at %s", cut)
            .containsOnly(FIRST, SECOND)
            .endsWith(FIRST, SECOND);
      }
    }
  }

  @Test
  void takesAnySplitAndAnyRubbish() {
    CodecChecks.check(Range::codec, (LEC + LES).getBytes(US_ASCII));
  }

  @Test
  void startsAQuietTagAndAgainWhenItStops() {
    start("0A11", "0B22");
    bench.advance(0.5);
    assertThat(bench.takeText()).isEqualTo("\r\r");
    bench.advance(1);
    assertThat(bench.takeText()).isEqualTo("lec\r");
    bench.receive(LEC);
    assertThat(tag.health()).isEqualTo(Health.ONLINE);
    bench.advance(3.1);
    assertThat(tag.health().state()).isEqualTo(Health.State.OFFLINE);
    assertThat(bench.takeText()).isEqualTo("\r\rlec\r");
  }

  @Test
  void leavesAStreamingTagAlone() {
    start("0A11", "0B22");
    for (int i = 0; i < 50; i++) {
      bench.advance(0.1);
      bench.receive(LES);
    }
    assertThat(bench.takeText()).isEmpty();
  }

  @Test
  void rangesAreAboutTheSitesAnchorsHoweverTheyAreSpelt() {
    start("DW0a11", "0xB22", "gate");
    bench.receive(LEC);
    assertThat(tag.published(Kinds.RANGE))
        .map(it -> it.target() + " " + it.value(0))
        .containsExactly("DW0a11 3.44", "0xB22 15.68");
  }

  @Test
  void namesAnAnchorThatTheSiteLacks() {
    start("0A11");
    bench.receive(LEC);
    assertThat(tag.published()).map(Measurement::target).containsExactly("0A11");
    assertThat(tag.health())
        .isEqualTo(Health.degraded("it hears anchor 0B22, which the site does not list"));
  }

  @Test
  void refusesTwoAnchorsWithOneId() {
    assertThatThrownBy(() -> start("0A11", "a11")).isInstanceOf(RefusedException.class);
  }

  private void start(String... names) {
    Map<String, Site.Anchor> anchors = new TreeMap<>();
    Stream.of(names).forEach(name -> anchors.put(name, new Site.Anchor(Point.ORIGIN, 2)));
    new Dwm1001Plugin(bench)
        .create(tag.at(new Site(Optional.empty(), anchors, Optional.empty(), Map.of())));
  }

  private static List<String> rows(String text) {
    return CodecChecks.decode(new Dwm1001Decoder().rows(), text.getBytes(US_ASCII)).stream()
        .map(row -> String.join(",", row))
        .toList();
  }
}
