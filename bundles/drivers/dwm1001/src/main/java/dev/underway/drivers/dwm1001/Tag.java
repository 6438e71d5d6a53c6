package dev.underway.drivers.dwm1001;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.underway.api.RefusedException;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.plugin.Health;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import dev.underway.drivers.serial.Handler;
import dev.underway.drivers.serial.Link;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Gets a tag to stream, and publishes its ranges. The command that starts the stream also stops it,
 * so it is sent only to a tag that is quiet.
 */
final class Tag implements Handler<Range> {
  /** In s: to listen after connecting, and for the shell to come up. */
  private static final double LISTENING = 0.3;

  private static final double SHELL_DELAY = 1;

  /** How long a stranger is complained of, in s. */
  private static final double MEMORY = 5;

  private static final double USUAL_SIGMA = 0.1;
  private static final Pattern NAME = Pattern.compile("(?i)(?:0x|dw)?(\\p{XDigit}{1,4})");

  private final DriverContext context;
  private final double timeout;
  private final Numbers variance;
  private final Map<String, String> namesById = new HashMap<>();
  private double due;
  private boolean inShell;
  private String stranger = "";
  private double strangerUntil = Double.NEGATIVE_INFINITY;

  Tag(DriverContext context, double timeout) {
    this.context = context;
    this.timeout = timeout;
    double sigma = context.device().sigma() > 0 ? context.device().sigma() : USUAL_SIGMA;
    variance = Numbers.of(sigma * sigma);
    context.site().anchors().keySet().forEach(this::learn);
  }

  @Override
  public void connected(Link link) {
    inShell = false;
    due = context.now() + LISTENING;
  }

  @Override
  public void tick(Link link, double now) {
    if (now >= due && link.append((inShell ? "lec\r" : "\r\r").getBytes(US_ASCII))) {
      inShell = !inShell;
      due = now + (inShell ? SHELL_DELAY : timeout);
    }
  }

  @Override
  public void receive(Range range, double arrival) {
    inShell = false;
    due = arrival + timeout;
    String name = namesById.get(range.anchor());
    if (name == null) {
      stranger = range.anchor();
      strangerUntil = arrival + MEMORY;
    } else if (range.distance() > 0) {
      Numbers distance = Numbers.of(range.distance());
      context.publish(
          Measurement.from(context.device(), Kinds.RANGE, arrival, distance, variance).about(name));
    }
  }

  @Override
  public Health health() {
    return context.now() < strangerUntil
        ? Health.degraded("it hears anchor " + stranger + ", which the site does not list")
        : Health.ONLINE;
  }

  private void learn(String name) {
    Matcher match = NAME.matcher(name);
    if (match.matches()) {
      String other = namesById.put("%04X".formatted(Integer.parseInt(match.group(1), 16)), name);
      if (other != null) {
        throw new RefusedException("the anchors '%s' and '%s' have one id".formatted(other, name));
      }
    }
  }
}
