package dev.underway.tools.ports;

import dev.underway.api.RefusedException;
import dev.underway.drivers.serial.Decoder;
import dev.underway.drivers.serial.PortInfo;
import dev.underway.drivers.serial.Serial;
import dev.underway.tools.cli.jobs.Outcome;
import dev.underway.tools.cli.jobs.Ports;
import dev.underway.tools.cli.jobs.Terminal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Lists ports, and finds the decoder of a driver. */
@Component
public final class PortTools implements Ports {
  private final Serial serial;
  private final List<Decoder> decoders;

  /** It is made when a command first asks for it, by when every bundle has started. */
  @Activate
  public PortTools(@Reference Serial serial, @Reference List<Decoder> decoders) {
    this.serial = serial;
    this.decoders = decoders;
  }

  @Override
  public Outcome list(Terminal terminal) {
    List<PortInfo> ports;
    try {
      ports = serial.ports();
    } catch (LinkageError e) {
      terminal.err().println("underway: the serial library does not load here: " + e.getMessage());
      return Outcome.FAILED;
    }
    if (ports.isEmpty()) {
      terminal
          .err()
          .println("No serial port was found. A pty is never listed, but works by its path.");
    }
    int paths = ports.stream().mapToInt(port -> port.path().length()).max().orElse(0);
    int ids = ports.stream().mapToInt(port -> port.usb().length()).max().orElse(0);
    for (PortInfo port : ports) {
      String problem = port.problem().isEmpty() ? "" : " (" + port.problem() + ")";
      String line = pad(port.path(), paths) + pad(port.usb(), ids) + port.description() + problem;
      terminal.out().println(line.strip());
    }
    return Outcome.DONE;
  }

  @Override
  public Outcome decode(String driver, Path file, Map<String, String> settings, Terminal terminal) {
    try {
      Decoder decoder = decoderOf(driver);
      Map<String, String> parameters = new LinkedHashMap<>();
      String prefix = driver + ".";
      settings.forEach(
          (key, value) ->
              parameters.put(key.startsWith(prefix) ? key.substring(prefix.length()) : key, value));
      return new Decoding(terminal).run(decoder.columns(), decoder.rows(parameters), file);
    } catch (RefusedException refused) {
      terminal.err().println("underway: " + refused.getMessage());
      return Outcome.BAD_INPUT;
    } catch (RuntimeException thrown) {
      terminal.err().println("underway: the decoder of " + driver + " threw " + thrown);
      return Outcome.FAILED;
    }
  }

  private Decoder decoderOf(String driver) {
    List<String> names = decoders.stream().map(Decoder::driver).toList();
    if (!names.contains(driver)) {
      throw RefusedException.unknown("driver", driver, names);
    }
    // The last is the one of highest rank.
    return decoders.get(names.lastIndexOf(driver));
  }

  private static String pad(String text, int width) {
    return text + " ".repeat(width - text.length() + 2);
  }
}
