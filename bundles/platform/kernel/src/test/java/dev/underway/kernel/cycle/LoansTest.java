package dev.underway.kernel.cycle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.operations.PluginId;
import dev.underway.api.operations.Slot;
import dev.underway.api.vehicle.Command;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LoansTest {
  private static final Slot SLOT = Slot.CONTROLLER;

  private final Bench bench = new Bench();

  @BeforeEach
  void chooseAnOwner() {
    for (String name : List.of("owner", "a", "b")) {
      bench.controller(name, () -> (cycle, estimate, reference) -> new Command.Velocity(1, 0));
    }
    grant(bench.start().vehicle.use(Map.of(SLOT, "owner")));
  }

  @AfterEach
  void close() {
    bench.close();
  }

  @Test
  void loansLeaveTheFallbacksAndTheWayBackAsTheyWere() {
    grant(bench.vehicle.lend(SLOT, "a"));
    grant(bench.vehicle.lend(SLOT, "b"));
    assertThat(bench.cycles(60).active(SLOT)).isEqualTo("b");
    assertThat(fallbacks()).containsExactly("owner", "steer", "spare-steer");
    grant(bench.vehicle.recall(SLOT));
    assertThat(bench.active(SLOT)).isEqualTo("owner");
    assertThat(fallbacks()).containsExactly("steer", "spare-steer");
    grant(bench.vehicle.rollBack(SLOT));
    assertThat(bench.active(SLOT)).isEqualTo("steer");
  }

  @Test
  void aRecallRefusesALoanThatIsWarmingUp() {
    var loan = bench.vehicle.lend(SLOT, "a");
    grant(bench.cycles(5).vehicle.recall(SLOT));
    assertThat(Bench.refusal(loan)).isEqualTo("the loan has ended");
    assertThat(bench.records.stream().flatMap(it -> it.events().stream()))
        .noneMatch(it -> it.message().contains("refused"));
    assertThat(bench.records).noneMatch(it -> it.active().get(SLOT).name().equals("a"));
  }

  @Test
  void soDoesTheNextLoan() {
    var unused = bench.vehicle.lend(SLOT, "a");
    grant(bench.cycles(5).vehicle.lend(SLOT, "b"));
    assertThat(bench.records).noneMatch(it -> it.active().get(SLOT).name().equals("a"));
  }

  @Test
  void aChoiceEndsTheLoanAndRollsBackToTheLender() {
    grant(bench.vehicle.lend(SLOT, "a"));
    var choice = bench.vehicle.use(Map.of(SLOT, "b"));
    var loan = bench.cycles(5).vehicle.lend(SLOT, "a");
    grant(choice);
    assertThat(Bench.refusal(loan)).isEqualTo("a later choice came first");
    grant(bench.vehicle.recall(SLOT));
    assertThat(bench.active(SLOT)).isEqualTo("b");
    assertThat(fallbacks()).startsWith("owner");
  }

  @Test
  void aLenderThatHasFailedDoesNotGetTheSlotBack() {
    PluginId owner = bench.last().active().get(SLOT);
    grant(bench.vehicle.lend(SLOT, "a"));
    grant(bench.vehicle.reject(SLOT, owner, "circles"));
    grant(bench.vehicle.recall(SLOT));
    assertThat(bench.active(SLOT)).isEqualTo("steer");
  }

  private void grant(CompletableFuture<Void> request) {
    bench.cycles(30);
    assertThat(Bench.refusal(request)).isEqualTo("granted");
  }

  private List<String> fallbacks() {
    return bench.vehicle.status().slots().get(SLOT).fallbacks().stream()
        .map(PluginId::name)
        .toList();
  }
}
