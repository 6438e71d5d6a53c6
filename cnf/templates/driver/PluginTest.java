package {{package}};

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.underway.api.sensing.Kinds;
import dev.underway.testkit.Contract;
import dev.underway.testkit.Result;
import dev.underway.testkit.Trial;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class {{class}}Test {
  /** A driver with a thread of its own cannot keep in lockstep. */
  private final Trial trial = Trial.drive("field").inRealTime().with(new {{class}}());

  @Test
  void publishesTheVoltage(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("voltage_now"), "48200000\n");

    Result result =
        trial
            .set("{{name}}.file", file)
            .until(it -> it.measurements().stream().anyMatch(m -> m.kind().equals(Kinds.VOLTAGE)))
            .run();

    assertEquals(48.2, result.measurements(Kinds.VOLTAGE).get(0).value(0));
  }

  @Test
  void keepsTheContract() {
    Contract.check(new {{class}}(), trial.duration(0.3));
  }
}
