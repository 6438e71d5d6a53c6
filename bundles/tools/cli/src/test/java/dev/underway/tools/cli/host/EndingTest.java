package dev.underway.tools.cli.host;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.tools.cli.jobs.Outcome;
import dev.underway.tools.cli.jobs.Runner;
import java.lang.reflect.Proxy;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class EndingTest {
  private final Ending ending = new Ending();
  private final CompletableFuture<Void> interrupted = new CompletableFuture<>();
  private final Runner runner =
      (Runner)
          Proxy.newProxyInstance(
              getClass().getClassLoader(),
              new Class<?>[] {Runner.class},
              (self, method, arguments) -> interrupted.complete(null));

  @Test
  void aSignalBeforeTheJobKeepsItFromStarting() {
    ending.ask();
    assertThat(ending.run(runner, it -> Outcome.DONE)).isEqualTo(Outcome.FAILED);
  }

  @Test
  void aSignalInterruptsTheJobAndWaitsForItsResults() {
    var started = new CompletableFuture<Void>();
    var results = new CompletableFuture<Void>();
    var writtenWhenSignalReturned =
        started.thenRunAsync(ending::ask).thenApply(x -> results.isDone());
    ending.run(
        runner,
        it -> {
          started.complete(null);
          interrupted.join();
          results.complete(null);
          return Outcome.DONE;
        });
    assertThat(writtenWhenSignalReturned.join()).isTrue();
  }
}
