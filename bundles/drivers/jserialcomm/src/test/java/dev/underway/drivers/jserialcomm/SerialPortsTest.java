package dev.underway.drivers.jserialcomm;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.underway.api.RefusedException;
import dev.underway.api.plugin.Health;
import dev.underway.drivers.serial.Codec;
import dev.underway.drivers.serial.Link;
import dev.underway.drivers.serial.PortInfo;
import dev.underway.drivers.serial.PortSettings;
import dev.underway.drivers.serial.link.SerialService;
import dev.underway.drivers.serial.testkit.FakeContext;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The real library, on a pair of ptys that socat joins. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SerialPortsTest {
  private final SerialService serial = new SerialService();
  private final FakeContext context =
      new FakeContext(FakeContext.device("motor", "motor"), () -> 0);
  private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();
  @TempDir private Path folder;

  @Test
  void findsADeviceThatComesLateAndComesBack() throws Exception {
    serial.addTransport(new SerialPorts());
    // Were the last name looked up under /dev, this would open /dev/null.
    Path path = folder.resolve("null");
    var settings = new PortSettings(path.toString(), 115_200, "", "hello\\n", 30, "");
    Link link =
        serial.open(context, settings, () -> Codec.lines(80), (line, at) -> lines.add(line));
    for (int round = 0; round < 3; round++) {
      await().until(() -> context.health().reason().contains("no such port"));
      link.send("stale\n".getBytes(US_ASCII));
      try (Cable cable = new Cable(path)) {
        assertThat(cable.read(6)).isEqualTo("hello\n");
        cable.out.write("reading\r\n".getBytes(US_ASCII));
        assertThat(lines.take()).isEqualTo("reading");
        await().until(() -> context.health().equals(Health.ONLINE));
        link.send("go\n".getBytes(US_ASCII));
        assertThat(cable.read(3)).isEqualTo("go\n");
        if (round == 2) {
          link.close("stop\n".getBytes(US_ASCII));
          serial.stop();
          assertThat(cable.read(5)).isEqualTo("stop\n");
        }
      }
    }
  }

  @Test
  void leavesOutWhatCameBeforeAndKeepsOthersOut() throws Exception {
    Path path = folder.resolve("port");
    try (Cable cable = new Cable(path);
        FileInputStream early = new FileInputStream(path.toFile())) {
      cable.out.write('o');
      await().until(() -> early.available() == 1);
      var connection = new SerialPorts().open(path.toString(), 9600);
      cable.out.write('n');
      byte[] buffer = new byte[8];
      await().until(() -> connection.read(buffer) > 0);
      assertThat(buffer).startsWith('n', 0);
      assertThatThrownBy(() -> new SerialPorts().open(path.toString(), 9600))
          .hasMessage("another program or device is using it");
      connection.close();
    }
  }

  @Test
  void neverOpensAFile() throws IOException {
    Path file = Files.writeString(folder.resolve("notes"), "mine");
    assertThatThrownBy(() -> new SerialPorts().open(file.toString(), 9600))
        .hasMessage("it is not a serial port");
  }

  @Test
  void findsAUsbIdOnlyIfOnePortFits() throws IOException {
    List<PortInfo> ports =
        List.of(
            new PortInfo("/dev/ttyS0", "", "", ""),
            new PortInfo("/dev/ttyUSB0", "usb:0403:6001:A1", "", ""),
            new PortInfo("/dev/ttyUSB1", "usb:0403:6001:B2", "", ""),
            new PortInfo("/dev/ttyACM0", "usb:1546:01a9", "", ""));
    assertThat(UsbId.parse("usb:1546:01A9").findIn(ports)).isEqualTo("/dev/ttyACM0");
    assertThat(UsbId.parse("usb:0403:6001:B2").findIn(ports)).isEqualTo("/dev/ttyUSB1");
    assertThatThrownBy(() -> UsbId.parse("usb:0403:6001").findIn(ports))
        .hasMessageContaining("/dev/ttyUSB0 and /dev/ttyUSB1");
    assertThatThrownBy(() -> UsbId.parse("usb:0403:6015").findIn(ports))
        .hasMessageContaining("no such USB device");
    assertThatThrownBy(() -> new SerialPorts().check("usb:ftdi"))
        .isInstanceOf(RefusedException.class);
  }

  /** The device's end. Closing it unplugs the port. */
  private static final class Cable implements AutoCloseable {
    private final Process socat;
    private final InputStream in;
    private final OutputStream out;

    Cable(Path port) throws IOException {
      Path far = Path.of(port + "-far");
      socat = start(far, port);
      await().until(() -> Files.exists(far) && Files.exists(port));
      in = new FileInputStream(far.toFile());
      out = new FileOutputStream(far.toFile());
    }

    private static Process start(Path far, Path port) {
      try {
        return new ProcessBuilder("socat", "pty,rawer,link=" + far, "pty,rawer,link=" + port)
            .start();
      } catch (IOException e) {
        return abort("socat is not installed");
      }
    }

    String read(int count) throws IOException {
      byte[] bytes = new byte[count];
      return new String(bytes, 0, in.readNBytes(bytes, 0, count), US_ASCII);
    }

    @Override
    public void close() throws IOException {
      socat.destroy();
      var unused = socat.onExit().join();
      in.close();
      out.close();
    }
  }
}
