package dev.underway.tools.runner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polygon;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Route;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Limits;
import dev.underway.api.vehicle.Site;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.kernel.Pace;
import dev.underway.kernel.VehicleSetup;
import dev.underway.tools.cli.jobs.Terminal;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class NarratorTest {
  @Test
  void aLoopIsEndlessOnlyWhenItIsDriven() {
    assertThat(opening(new Pace.Lockstep(1))).endsWith("round and round until interrupted.");
    assertThat(opening(new Pace.Logged(Numbers.of(0, 1)))).isEqualTo("Replaying loop.");
  }

  private static String opening(Pace pace) {
    Route route = Route.through(List.of(Point.ORIGIN, new Point(9, 0), new Point(9, 9)));
    VehicleSetup setup =
        new VehicleSetup(
            new Vehicle(
                "test",
                new Kinematics.Differential(0.3, true),
                new Limits(2, 2, 2, 3, 4),
                Polygon.rectangle(1, 1),
                List.of()),
            Site.UNKNOWN,
            Map.of(),
            Map.of(),
            Map.of(),
            List.of(),
            Optional.of(new Mission(route, 1, true)),
            Optional.empty(),
            VehicleSetup.Departure.AUTO);
    StringWriter said = new StringWriter();
    new Narrator(new Terminal(new PrintWriter(said), new PrintWriter(said), false))
        .begin(
            new Plan(
                "loop",
                setup,
                pace,
                1,
                OptionalDouble.empty(),
                Optional.empty(),
                record -> Optional.empty(),
                Optional.empty()));
    return said.toString().strip();
  }
}
