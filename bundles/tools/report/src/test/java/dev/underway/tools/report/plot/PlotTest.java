package dev.underway.tools.report.plot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.geometry.Point;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlotTest {
  @Test
  void aLongSeriesStaysSmallAndKeepsItsSpikesAndGaps() {
    Series series = new Series();
    for (int i = 0; i < 400_000; i++) {
      double value = i == 123_457 ? 9 : i == 123_458 ? -7 : i % 2;
      series.add(i * 0.01, i > 200_000 && i < 210_000 ? Double.NaN : value);
    }

    assertThat(series.vertices()).hasSizeBetween(900, 2048);
    assertThat(series.vertices()).extracting(Vertex::y).contains(9.0, -7.0);
    assertThat(series.vertices()).extracting(Vertex::x).isSorted();
    assertThat(series.vertices()).filteredOn(Vertex::afterGap).hasSize(2);
  }

  @Test
  void aLongTrackStaysSmallAndKeepsItsExcursion() {
    Track track = new Track();
    Random random = new Random(1);
    for (int i = 0; i < 100_000; i++) {
      track.add(new Point(i * 0.01, i == 777 ? 3 : random.nextGaussian() * 0.01));
    }

    assertThat(track.vertices()).hasSizeLessThanOrEqualTo(8192);
    assertThat(track.vertices()).extracting(Vertex::y).contains(3.0);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "5, 5",
    "-3, -3",
    "0.1, 0.3",
    "-1e99, 1e99",
    "1e-300, 2e-300",
    "1e9, 1000000000.001"
  })
  void anyRangeGetsAFewDistinctTicks(double low, double high) {
    Axis axis = Axis.over(low, high, 5, Unit.NONE).rounded();

    assertThat(axis.ticks()).hasSizeBetween(2, 8);
    assertThat(Arrays.stream(axis.ticks()).mapToObj(axis::label)).doesNotHaveDuplicates();
    assertThat(List.of(axis.share(low), axis.share(high)))
        .allMatch(it -> it > -1e-5 && it < 1.00001);
  }
}
