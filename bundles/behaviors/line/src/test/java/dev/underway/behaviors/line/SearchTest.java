package dev.underway.behaviors.line;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Twist;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SearchTest {
  @Test
  void backsUpAfterOvershootingAndSwingsBothWaysButNeverRound() {
    Search search = new Search(Pose.ORIGIN, 1, false);
    DoubleSummaryStatistics headings = new DoubleSummaryStatistics();
    Pose pose = Pose.of(0.2, 0, 0);
    Optional<Twist> motion = search.motion(pose, 0.3, 1.5);
    for (int cycle = 0; cycle < 400 && motion.isPresent(); cycle++) {
      pose = pose.advanced(motion.get(), 0.05);
      headings.accept(pose.heading().degrees());
      motion = search.motion(pose, 0.3, 1.5);
    }

    assertThat(motion).isEmpty();
    assertThat(pose.position().length()).isLessThan(0.015);
    assertThat(pose.heading().degrees()).isBetween(-6.0, 6.0);
    assertThat(headings.getMax()).isBetween(120.0, 135.0);
    assertThat(headings.getMin()).isBetween(-135.0, -120.0);
  }

  @Test
  void turningOffAtACrossingPassesOverTheLineStraightAhead() {
    Search search = new Search(Pose.ORIGIN, -1, true);
    assertThat(search.accepts(Pose.of(0, 0, -0.2))).isFalse();
    assertThat(search.accepts(Pose.of(0, 0, -1.3))).isTrue();
  }
}
