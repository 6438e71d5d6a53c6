package dev.underway.tools.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Progress;
import dev.underway.api.guidance.Progress.Stage;
import dev.underway.api.guidance.Route;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Event;
import dev.underway.api.operations.PluginId;
import dev.underway.api.operations.Slot;
import dev.underway.api.vehicle.Site;
import dev.underway.kernel.Pace;
import dev.underway.kernel.Setting;
import dev.underway.kernel.VehicleSetup;
import dev.underway.kernel.VehicleSetup.PlannedSwap;
import dev.underway.tools.cli.jobs.Outcome;
import dev.underway.tools.cli.jobs.Terminal;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DriveTest {
  private static final Twist AHEAD = new Twist(1, 0);
  private static final Event SWAP =
      new Event.Swap(
          Slot.ESTIMATOR,
          Optional.of(new PluginId("old", "1.0.0")),
          Optional.of(new PluginId("ekf", "1.0.0")),
          "threw \"this\"");

  private final StringWriter said = new StringWriter();
  private Audience audience = new Narrator(terminal(false));
  private OptionalDouble duration = OptionalDouble.empty();
  private List<PlannedSwap> swaps = List.of();
  private BooleanSupplier interrupted = () -> false;
  @TempDir Path out;

  private Terminal terminal(boolean interactive) {
    return new Terminal(new PrintWriter(said), new PrintWriter(said), interactive);
  }

  /** Ten metres east in ten seconds, with a swap half way. */
  private static CycleRecord straight(int second) {
    return second < 10
        ? Script.cycle(
            second,
            new Progress(Stage.DRIVING, 0, second),
            AHEAD,
            "",
            second == 5 ? new Event[] {SWAP} : new Event[0])
        : Script.cycle(second, new Progress(Stage.FINISHED, 0, 10), Twist.ZERO, "");
  }

  /** The truth lies a quarter of a metre to the left of the estimate. */
  private Outcome drive(Script script) {
    Route route = Route.through(List.of(Point.ORIGIN, new Point(10, 0)));
    var setup =
        new VehicleSetup(
            Script.VEHICLE,
            Site.UNKNOWN,
            Map.of(),
            Map.of(),
            Map.of(),
            swaps,
            Optional.of(new Mission(route, 1, false)),
            Optional.empty(),
            VehicleSetup.Departure.AUTO);
    Function<CycleRecord, Optional<Actual>> truth =
        record ->
            record
                .estimate()
                .map(it -> new Actual(new Point(it.pose().x(), 0.25), Optional.empty(), false));
    Pace pace = new Pace.Lockstep(1);
    Plan plan =
        new Plan("test", setup, pace, 1, duration, Optional.of(out), truth, Optional.empty());
    return new Drive(plan, audience, interrupted).on(script);
  }

  private String summary() throws IOException {
    return Files.readString(out.resolve("summary.json")).replace("\" : ", "=");
  }

  private List<String> trace() throws IOException {
    return Files.readAllLines(out.resolve("trace.csv"));
  }

  @Test
  void aFinishedRouteLeavesItsTraceAndItsScores() throws IOException {
    assertThat(drive(new Script(DriveTest::straight))).isEqualTo(Outcome.DONE);
    assertThat(trace())
        .hasSize(12)
        .startsWith(
            "t,x,y,heading,true_x,true_y,true_heading,v,omega,mode,estimator,behavior,controller",
            "0.0,0.0,0.0,0.0,0.0,0.25,,1.0,0.0,auto,ekf,,");
    assertThat(summary())
        .contains("completed=true", "cycles=11,", "distance=10.0,", "cross_track_max=0.25,")
        .contains("stop_error=0.25,", "position_rmse=0.25,", "opposed_cycles=0,")
        .contains("from=\"old\"", "jump=0.0,", "reason=\"threw \\\"this\\\"\"");
    assertThat(said.toString()).contains("5.0 s  estimator: old@1.0.0 -> ekf@1.0.0");
  }

  @Test
  void aDurationEndsTheRunWithoutCompletingIt() throws IOException {
    duration = OptionalDouble.of(3);
    assertThat(drive(new Script(DriveTest::straight))).isEqualTo(Outcome.DONE);
    assertThat(summary()).contains("completed=false", "time=3.0,", "stop_error=null");
  }

  @Test
  void standingStillFailsWithTheGuardsReason() throws IOException {
    Script script = new Script(i -> Script.cycle(i, Progress.START, Twist.ZERO, "at the fence"));
    assertThat(drive(script)).isEqualTo(Outcome.FAILED);
    assertThat(summary()).contains("ending=\"stood still for 60 s: at the fence\"");
    assertThat(said.toString()).containsOnlyOnce("guard: at the fence");
  }

  @Test
  void spinningFailsAndCountsItsOpposedSides() throws IOException {
    Script script = new Script(i -> Script.cycle(i, Progress.START, new Twist(0, 1), ""));
    assertThat(drive(script)).isEqualTo(Outcome.FAILED);
    assertThat(summary()).contains("made no progress", "opposed_cycles=181,");
  }

  @Test
  void anInterruptedRunKeepsItsResults() throws IOException {
    Script script = new Script(DriveTest::straight);
    interrupted = () -> script.played == 4;
    assertThat(drive(script)).isEqualTo(Outcome.FAILED);
    assertThat(trace()).hasSize(5);
    assertThat(summary()).contains("completed=false", "interrupted");
  }

  @Test
  void aKernelThatBreaksStillLeavesResults() throws IOException {
    Script script = new Script(i -> List.of(straight(0), straight(1)).get(i));
    assertThat(drive(script)).isEqualTo(Outcome.FAILED);
    assertThat(script.closed).isTrue();
    assertThat(trace()).hasSize(3);
    assertThat(summary()).contains("broke off");
  }

  @Test
  void anUnwritableFolderIsRefusedBeforeDriving() throws IOException {
    out = Files.writeString(out.resolve("file"), "mine");
    Script script = new Script(DriveTest::straight);
    assertThatThrownBy(() -> drive(script)).hasMessageContaining("is a file, not a folder");
    assertThat(script.played).isZero();
    assertThat(script.closed).isTrue();
    assertThat(out).hasContent("mine");
  }

  @Test
  void swapsThatDidNotHappenAreReported() {
    swaps =
        List.of(
            new PlannedSwap(2, Slot.ESTIMATOR, Setting.of("bad")),
            new PlannedSwap(5, Slot.ESTIMATOR, Setting.of("ekf@1.0.0")),
            new PlannedSwap(99, Slot.ESTIMATOR, Setting.of("late")));
    drive(new Script(DriveTest::straight));
    assertThat(said.toString().lines().filter(line -> line.startsWith("warning")))
        .satisfiesExactly(
            line -> assertThat(line).contains("bad", "it was refused"),
            line -> assertThat(line).contains("late", "the run ended before it was due"));
  }

  @Test
  void theDemoShowsWhatASwapChangedInPlainLines() {
    audience = new Demo(terminal(false));
    drive(new Script(DriveTest::straight));
    assertThat(said.toString())
        .containsPattern("5.0 s +estimator old -> ekf +0.0 mm +0 +250.0 mm -> 250.0 mm")
        .doesNotContain("\033");
  }

  @Test
  void theDemoDrawsItsMapForAPerson() {
    audience = new Demo(terminal(true));
    drive(new Script(DriveTest::straight));
    assertThat(said.toString()).containsPattern("o[o.]+S[o.]+@");
  }

  @Test
  void numbersArePlainAndExact() {
    assertThat(TraceCsv.plain(1.25e-7)).isEqualTo("0.000000125");
    assertThat(TraceCsv.plain(12_345_678.5)).isEqualTo("12345678.5");
    assertThat(Double.parseDouble(TraceCsv.plain(0.1 + 0.2))).isEqualTo(0.1 + 0.2);
  }
}
