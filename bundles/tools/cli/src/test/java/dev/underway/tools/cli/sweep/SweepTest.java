package dev.underway.tools.cli.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.underway.tools.cli.jobs.Choices;
import dev.underway.tools.cli.jobs.Outcome;
import dev.underway.tools.cli.jobs.RunOptions;
import dev.underway.tools.cli.jobs.Runner;
import dev.underway.tools.cli.jobs.Terminal;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepTest {
  private static final RunOptions BASE =
      new RunOptions(
          "field",
          false,
          7,
          Optional.empty(),
          Optional.empty(),
          OptionalDouble.empty(),
          false,
          new Choices(List.of(), List.of(), List.of()),
          false,
          OptionalDouble.empty(),
          Optional.of(Path.of("out")));

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Test
  void everyCombinationIsRunWithTheSeedChangingFastest() {
    Grid grid = grid("3,10-11", "controller=a,b", "a.gain=1,2", "speed=2.5");
    RunOptions options = grid.options(7);

    assertThat(grid.size()).isEqualTo(12);
    assertThat(options.seed()).isEqualTo(10);
    assertThat(options.choices().use()).containsExactly("controller=b");
    assertThat(options.choices().set()).containsExactly("a.gain=1");
    assertThat(options.speed()).hasValue(2.5);
    assertThat(options.fast()).isTrue();
    assertThat(options.out()).contains(Path.of("out", "8"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "5-3 | a.b=1 | --seeds takes",
        "1, | a.b=1 | --seeds takes",
        "0-999999999999 | a.b=1 | at most 100000 runs",
        "1-60000 | a.b=1,2 | at most 100000 runs",
        "1 | a.b | --vary takes",
        "1 | a.b=1,,2 | --vary takes",
        "1 | speed=1,0 | above zero"
      })
  void badInputIsRefused(String seeds, String vary, String reason) {
    assertThatThrownBy(() -> grid(seeds, vary)).hasMessageContaining(reason);
  }

  @Test
  void rowsKeepTheirOrderThoughALaterRunEndsFirstAndOneFails() {
    CompletableFuture<Void> lastHasRun = new CompletableFuture<>();
    Runner runner =
        runner(
            seed -> {
              if (seed == 1) {
                lastHasRun.join();
              } else if (seed == 3) {
                lastHasRun.complete(null);
              }
              return seed == 2 ? Outcome.FAILED : Outcome.DONE;
            });

    assertThat(sweep(grid("1-3", "a.b=x"), runner, runner)).isEqualTo(Outcome.FAILED);
    assertThat(out.toString().lines()).containsExactly("a.b,seed", "x,1", "x,2", "x,3");
    assertThat(err.toString()).contains("1 of 3 runs failed");
  }

  @Test
  void badInputEndsTheSweep() {
    assertThat(sweep(grid("1-3"), runner(seed -> Outcome.BAD_INPUT))).isEqualTo(Outcome.BAD_INPUT);
    assertThat(out.toString()).isEmpty();
  }

  @Test
  void textStaysTextInASpreadsheet() {
    assertThat(Sweep.line(List.of("=1+1", "-0.5", "-x", "a,\"b\"")))
        .isEqualTo("'=1+1,-0.5,'-x,\"a,\"\"b\"\"\"");
  }

  private static Grid grid(String seeds, String... vary) {
    return new Grid(BASE, Optional.of(seeds), List.of(vary));
  }

  private Outcome sweep(Grid grid, Runner... runners) {
    Terminal terminal = new Terminal(new PrintWriter(out), new PrintWriter(err), false);
    return new Sweep(grid, Optional.empty(), terminal).on(List.of(runners));
  }

  /** One whose only score is the seed. */
  @SuppressWarnings("unchecked")
  private static Runner runner(Function<Long, Outcome> drive) {
    return (Runner)
        Proxy.newProxyInstance(
            Runner.class.getClassLoader(),
            new Class<?>[] {Runner.class},
            (proxy, method, arguments) -> {
              if (!method.getName().equals("score")) {
                return null;
              }
              long seed = ((RunOptions) arguments[0]).seed();
              ((BiConsumer<String, String>) arguments[2]).accept("seed", Long.toString(seed));
              return drive.apply(seed);
            });
  }
}
