package dev.underway.math.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Pose;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CurveTest {
  @Test
  void endsOnThePoseAskedFor() {
    Random random = new Random(1);
    for (int i = 0; i < 500; i++) {
      Pose to = Pose.of(random.nextGaussian(0, 2), random.nextGaussian(0, 2), random.nextDouble(7));
      Pose pose = Pose.of(0, 0, random.nextDouble(7));
      for (Curve.Piece piece : Curve.between(pose, to, 0.7).pieces()) {
        pose = pose.advanced(piece.length(), piece.turn());
      }
      assertThat(pose.position().distanceTo(to.position())).isLessThan(1e-5);
      assertThat(pose.heading().minus(to.heading()).radians()).isCloseTo(0, within(1e-5));
    }
  }

  @Test
  void turnsRoundOnItsOwnSpotInSevenSixthsOfACircle() {
    assertThat(Curve.between(Pose.ORIGIN, Pose.of(0, 0, Math.PI), 1).length())
        .isCloseTo(7 * Math.PI / 3, within(1e-9));
  }
}
