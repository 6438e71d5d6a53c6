package dev.underway.tools.cli.scaffold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.underway.api.RefusedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NamesTest {
  @ParameterizedTest
  @CsvSource({
    "my-pilot, plugins.mypilot, MyPilotController",
    "pid_2--, plugins.pid2, Pid2Controller",
    "my-controller, plugins.mycontroller, MyController",
    "controller, plugins.controller, ControllerController",
    "default, plugins.defaultcontroller, DefaultController",
    "Nu-ll, plugins.nullcontroller, NuLlController"
  })
  void givesValidJavaNames(String plugin, String packageName, String className) {
    Names names = new Names("controller", plugin);

    assertThat(names.packageName()).isEqualTo(packageName);
    assertThat(names.className()).isEqualTo(className);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "2fast", "a b", "a.b", "../up", "é", "a\"", "guard", "kernel"})
  void refusesWhatCannotNameAPlugin(String plugin) {
    assertThatThrownBy(() -> new Names("driver", plugin))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("'" + plugin + "'");
  }

  @Test
  void suggestsTheNearestKind() {
    assertThatThrownBy(() -> new Names("behaviour", "a")).hasMessageContaining("mean 'behavior'");
  }
}
