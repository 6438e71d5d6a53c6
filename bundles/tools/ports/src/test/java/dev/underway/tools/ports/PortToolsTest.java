package dev.underway.tools.ports;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.drivers.serial.Codec;
import dev.underway.drivers.serial.Decoder;
import dev.underway.drivers.serial.PortInfo;
import dev.underway.drivers.serial.Transport;
import dev.underway.drivers.serial.link.SerialService;
import dev.underway.tools.cli.jobs.Outcome;
import dev.underway.tools.cli.jobs.Terminal;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PortToolsTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  private final Terminal terminal = new Terminal(new PrintWriter(out), new PrintWriter(err), false);
  private final SerialService serial = new SerialService();
  private final PortTools tools = new PortTools(serial, List.of(new Echo()));
  @TempDir private Path folder;

  @Test
  void printsRowsInWhichTextStaysText() throws IOException {
    Path file = Files.writeString(folder.resolve("raw"), "-1.5\na,\"b\"\n=1+1\n-1+1");
    assertThat(tools.decode("echo", file, Map.of(), terminal)).isEqualTo(Outcome.DONE);
    assertThat(out).hasToString("line\n-1.5\n\"a,\"\"b\"\"\"\n'=1+1\n'-1+1\n");
    assertThat(err).hasToString("");
  }

  @Test
  void namesWhatIsWrongAndPrintsNoData() throws IOException {
    Path file = Files.writeString(folder.resolve("raw"), "x");
    assertThat(
            List.of(
                tools.decode("ecko", file, Map.of(), terminal),
                tools.decode("echo", folder.resolve("missing"), Map.of(), terminal),
                tools.decode("echo", folder, Map.of(), terminal),
                tools.decode("echo", file, Map.of("a", "b"), terminal)))
        .containsOnly(Outcome.BAD_INPUT);
    assertThat(out).hasToString("");
    assertThat(err.toString()).contains("did you mean 'echo'", "missing", "takes no parameters");
  }

  @Test
  void listsPortsWithTheirIdsAndProblems() {
    serial.addTransport(new TwoPorts());
    assertThat(tools.list(terminal)).isEqualTo(Outcome.DONE);
    assertThat(out.toString().lines())
        .containsExactly(
            "/dev/ttyACM0  usb:1546:01a9  u-blox", "/dev/ttyS0                   UART (denied)");
  }

  private static final class Echo implements Decoder {
    @Override
    public String driver() {
      return "echo";
    }

    @Override
    public List<String> columns() {
      return List.of("line");
    }

    @Override
    public Codec<List<String>> rows() {
      return Codec.lines(80).map(List::of);
    }
  }

  private static final class TwoPorts implements Transport {
    @Override
    public boolean serves(String port) {
      return true;
    }

    @Override
    public Connection open(String port, int baud) {
      throw new AssertionError("listing must open nothing");
    }

    @Override
    public List<PortInfo> ports() {
      return List.of(
          new PortInfo("/dev/ttyS0", "", "UART", "denied"),
          new PortInfo("/dev/ttyACM0", "usb:1546:01a9", "u-blox", ""));
    }
  }
}
