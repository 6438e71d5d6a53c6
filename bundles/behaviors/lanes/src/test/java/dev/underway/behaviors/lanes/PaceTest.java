package dev.underway.behaviors.lanes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.guidance.Reference;
import dev.underway.api.sensing.Numbers;
import java.util.List;
import org.junit.jupiter.api.Test;

class PaceTest {
  private static final Reference.Path FREE =
      new Reference.Path(new Polyline(List.of(Point.ORIGIN, new Point(9, 0))), Numbers.of(3, 3));

  private final Pace pace = new Pace();

  private static double speed(Reference reference) {
    return ((Reference.Path) reference).speedAt(0);
  }

  @Test
  void goesAndStopsAtItsOwnRates() {
    assertThat(speed(pace.go(FREE, 9, 2, 1))).isEqualTo(2);
    assertThat(speed(pace.go(FREE, 9, 2, 1))).isEqualTo(3);
    assertThat(speed(pace.stop(FREE, 9, 1.5, 1))).isEqualTo(1.5);
    assertThat(pace.stop(FREE, 9, 1.5, 1)).isEqualTo(Reference.HALT);
  }

  @Test
  void setsOffGentlyAfterTheGuardHasStoppedTheVehicle() {
    pace.restart(3);
    pace.keepNear(0);
    assertThat(speed(pace.go(FREE, 9, 2, 0.01))).isLessThan(0.25);
  }
}
