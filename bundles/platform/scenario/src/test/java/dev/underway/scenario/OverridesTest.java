package dev.underway.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.underway.api.operations.Slot;
import dev.underway.kernel.Setting;
import dev.underway.kernel.VehicleSetup;
import dev.underway.kernel.VehicleSetup.PlannedSwap;
import java.util.List;
import org.junit.jupiter.api.Test;

class OverridesTest {
  private static final VehicleSetup FIELD =
      new Scenarios(ScenariosTest.SHIPPED, warning -> {}).load("field", Job.AS_WRITTEN).setup();

  private static VehicleSetup use(String... typed) {
    return new Overrides(List.of(typed), List.of(), List.of()).applyTo(FIELD);
  }

  private static VehicleSetup swap(String... typed) {
    return new Overrides(List.of(), List.of(typed), List.of()).applyTo(FIELD);
  }

  private static VehicleSetup set(String... typed) {
    return new Overrides(List.of(), List.of(), List.of(typed)).applyTo(FIELD);
  }

  @Test
  void theScenariosChoiceBecomesTheFirstFallback() {
    assertThat(use("estimator=other", "altar/estimator=mine").plugins().get(Slot.ESTIMATOR))
        .extracting(Setting::value)
        .containsExactly("mine", "ekf", "dead-reckoning");
    assertThat(use("estimator=dead-reckoning").plugins().get(Slot.ESTIMATOR))
        .extracting(Setting::value)
        .containsExactly("dead-reckoning", "ekf");
  }

  @Test
  void swapsAreOrderedByTime() {
    assertThat(swap("30:controller=b@1.2.0", "2.5:altar/estimator=a").swaps())
        .containsExactly(
            new PlannedSwap(2.5, Slot.ESTIMATOR, new Setting("a", "--swap")),
            new PlannedSwap(30, Slot.CONTROLLER, new Setting("b@1.2.0", "--swap")));
  }

  @Test
  void aValueOverridesTheFileAndStaysAsTyped() {
    assertThat(set("altar/compass.offset_x=2", "gnss.port=/dev/a=b").parameters())
        .containsEntry("compass.offset_x", new Setting("2", "--set"))
        .containsEntry("gnss.port", new Setting("/dev/a=b", "--set"));
  }

  @Test
  void badSyntaxIsRefused() {
    for (String typed : List.of("controller=a", "x:controller=a", "-1:controller=a", "1:a", "1:")) {
      assertThatThrownBy(() -> swap(typed)).hasMessageContainingAll("SECONDS:SLOT=PLUGIN", typed);
    }
    assertThatThrownBy(() -> swap("1:controller=a", "1.0:controller=b"))
        .hasMessageContaining("two swaps of the controller");
    assertThatThrownBy(() -> use("controller=")).hasMessageContaining("SLOT=PLUGIN");
    assertThatThrownBy(() -> use("controler=a")).hasMessageContaining("did you mean 'controller'");
    assertThatThrownBy(() -> set("=1")).hasMessageContaining("KEY=VALUE");
    assertThatThrownBy(() -> set("alter/a.b=1")).hasMessageContaining("did you mean 'altar'");
  }
}
