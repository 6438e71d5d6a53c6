package {{package}};

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.underway.testkit.Contract;
import dev.underway.testkit.Result;
import dev.underway.testkit.Trial;
import org.junit.jupiter.api.Test;

class {{class}}Test {
  @Test
  void knowsWhereTheVehicleIs() {
    Result result = Trial.drive("field").with(new {{class}}()).run();

    assertTrue(result.completed(), result::toString);
    assertEquals(0, result.positionError(), 0.03);
  }

  @Test
  void keepsTheContract() {
    Contract.check(new {{class}}());
  }
}
