package dev.underway.tools.runner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.operations.PluginId;
import dev.underway.api.operations.PluginStatus;
import java.util.List;
import org.junit.jupiter.api.Test;

class IdlersTest {
  @Test
  void onlyASlotsPluginThatNeverDroveIsNamed() {
    Idlers idlers = new Idlers();
    idlers.expect(
        List.of(plugin("mpc", "controller"), plugin("ekf", "estimator"), plugin("gps", "driver")));
    idlers.see(List.of(new PluginId("ekf", "1")));

    assertThat(idlers.warnings(List.of("mpc.horizon=1.5", "ekf.gate=3", "gps.rate=5", "guard.x=1")))
        .containsExactly(
            "mpc.horizon has no effect in a run that mpc never drives; choose it with --use controller=mpc");
  }

  private static PluginStatus plugin(String name, String kind) {
    return new PluginStatus(new PluginId(name, "1"), kind, "", PluginStatus.State.INSTALLED, "");
  }
}
