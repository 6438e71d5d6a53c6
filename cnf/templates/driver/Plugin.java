package {{package}};

import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.plugin.Health;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Reads a battery's voltage from a file, as Linux offers it. */
@Component
public final class {{class}} implements Driver.Plugin {
  @ObjectClassDefinition(pid = "{{name}}")
  public @interface Config {
    @AttributeDefinition(description = "The file that holds the voltage, in µV.")
    String file() default "/sys/class/power_supply/BAT0/voltage_now";

    @AttributeDefinition(description = "The time between readings, in ms.", min = "1")
    int interval() default 100;
  }

  @Override
  public Description describe() {
    return Description.of("{{name}}", "Reads a battery's voltage from a file.")
        .configuredBy(Config.class)
        .providing(Kinds.VOLTAGE);
  }

  @Override
  public Driver create(DriverContext context) {
    Config config = context.parameters(Config.class);
    Path file = Path.of(config.file());
    context.report(Health.connecting("waiting for " + file));

    // The cycle must never wait for a device, so the reading has a thread of its own.
    ScheduledExecutorService reader = Executors.newSingleThreadScheduledExecutor();
    reader.scheduleWithFixedDelay(
        () -> read(file, context), 0, config.interval(), TimeUnit.MILLISECONDS);
    return new Driver() {
      @Override
      public void close() {
        reader.shutdownNow();
      }
    };
  }

  private static void read(Path file, DriverContext context) {
    try {
      Numbers volts = Numbers.of(Long.parseLong(Files.readString(file).strip()) / 1e6);
      context.report(Health.ONLINE);
      context.publish(
          Measurement.from(context.device(), Kinds.VOLTAGE, context.now(), volts, Numbers.NONE));
    } catch (IOException unreadable) {
      context.report(Health.offline("cannot read " + file));
    } catch (NumberFormatException garbled) {
      context.report(Health.degraded(file + " holds no whole number"));
    }
  }
}
