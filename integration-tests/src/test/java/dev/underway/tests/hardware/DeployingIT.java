package dev.underway.tests.hardware;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.geometry.Point;
import dev.underway.tests.plugins.Misfits;
import dev.underway.tests.support.Field;
import dev.underway.tests.support.Jars;
import dev.underway.tests.support.Launcher;
import dev.underway.tests.support.Maven;
import dev.underway.tests.support.Results;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Deploys onto a vehicle that drives over ptys, and judges at the motors' wire. */
class DeployingIT {
  private static final List<Point> STRAIGHT = Field.points(0, 0, 900, 0);

  @TempDir private Path folder;

  @Test
  void aNewControllerTakesOverWithNoGapAndNoSlowing() throws IOException {
    try (Rig rig = new Rig(folder, Rig.AALBORG, STRAIGHT, 1)) {
      rig.underway.run("new controller mine --dir mine").succeeded();
      Path jar = Maven.build(folder.resolve("mine"));
      rig.run();
      rig.awaitState(0, it -> it.position().x() > 5);

      double began = Rig.now();
      rig.underway.run("deploy", jar, "--activate").succeeded();
      double ended = Rig.now();

      assertThat(rig.underway.run("status --json").json().at("/slots/controller/active").asText())
          .isEqualTo("mine");
      List<Rig.State> driven = rig.truth().stream().filter(it -> it.time() > began).toList();
      double stray =
          driven.stream().mapToDouble(it -> Math.abs(it.position().y())).max().orElseThrow();
      double slowest =
          driven.stream().mapToDouble(it -> (it.left() + it.right()) / 2).min().orElseThrow();
      double gap =
          Math.max(
              longestGap(rig.commands("left"), began), longestGap(rig.commands("right"), began));
      System.out.printf(
          "deployed in %.1f s: longest gap %.0f ms, slowest %.2f m/s, %.0f mm off%n",
          ended - began, gap * 1000, slowest, stray * 1000);
      assertThat(gap).isLessThan(0.1);
      assertThat(slowest).isGreaterThan(1.25);
      assertThat(stray).isLessThan(0.055);
      assertThat(ended - began).isLessThan(15);
    }
  }

  @Tag("long")
  @Test
  void badPluginsAreTakenOutAndTheRouteIsFinished() throws IOException {
    Path pilot = Jars.of(Misfits.Pilot.class, "1", folder);
    Path navigator = Jars.of(Misfits.Navigator.class, "1", folder);
    Path dud = Jars.of(Misfits.Dud.class, "1", folder);
    try (Rig rig = new Rig(folder, Rig.AALBORG, Field.points(0, 0, 150, 0), 2)) {
      Launcher.Started vehicle = rig.run();
      assertTakenOut(rig, dud, "", "no licence");
      assertTakenOut(rig, pilot, "pilot.flaw=throws pilot.after=0", "out of its depth");
      assertTakenOut(rig, pilot, "pilot.flaw=throws pilot.after=5", "out of its depth");
      assertTakenOut(rig, pilot, "pilot.flaw=hangs pilot.after=5", "hung");
      assertTakenOut(rig, pilot, "pilot.flaw=slow pilot.after=0", "slow");
      assertTakenOut(rig, pilot, "pilot.flaw=nan pilot.after=5", "NaN");
      assertTakenOut(rig, pilot, "pilot.flaw=wrong-way pilot.after=0", "steers|strays");
      assertTakenOut(rig, pilot, "pilot.flaw=weaves pilot.after=0", "weaves");
      // In control, so hard a weave is caught at its first swing, before it is known for one.
      assertTakenOut(rig, pilot, "pilot.flaw=weaves pilot.after=4", "weaves|turns away|strays");
      assertTakenOut(rig, pilot, "pilot.flaw=stands pilot.after=0", "no headway");
      assertTakenOut(rig, navigator, "navigator.flaw=drifts", "disagrees");
      assertTakenOut(rig, navigator, "navigator.flaw=stands", "disagrees");
      vehicle.finish().succeeded();
      double stray =
          rig.truth().stream().mapToDouble(it -> Math.abs(it.position().y())).max().orElseThrow();
      System.out.printf("strayed %.0f mm at most%n", stray * 1000);
      assertThat(stray).isLessThan(0.5);
    }
  }

  private static void assertTakenOut(Rig rig, Path jar, String settings, String reason)
      throws IOException {
    rig.awaitCruising();
    List<String> options =
        Stream.of(settings.split(" ", -1))
            .filter(it -> !it.isEmpty())
            .map(it -> "--set=" + it)
            .toList();
    Launcher.Result result = rig.underway.run("deploy", jar, "--activate", options);
    System.out.print(settings + ": " + result.err());
    assertThat(result.status()).as(result.out()).isEqualTo(1);
    assertThat(result.err()).containsPattern(reason);
  }

  private static double longestGap(List<Results.Row> commands, double from) {
    double[] times =
        commands.stream().mapToDouble(it -> it.number("t")).filter(t -> t > from).toArray();
    return IntStream.range(1, times.length)
        .mapToDouble(i -> times[i] - times[i - 1])
        .max()
        .orElseThrow();
  }
}
