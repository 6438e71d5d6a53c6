package dev.underway.api.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GeometryTest {
  @Test
  void rotationsWrapAndTakeTheShortWayAcrossDueWest() {
    assertThat(new Rotation(-Math.PI).radians()).isEqualTo(Math.PI);
    assertThat(Rotation.ofDegrees(-179).minus(Rotation.ofDegrees(179)).degrees())
        .isCloseTo(2, within(1e-9));
    assertThat(Rotation.ofCompassDegrees(350).compassDegrees()).isCloseTo(350, within(1e-9));
  }

  @Test
  void aQuarterCircleEndsOneRadiusAheadAndOneToTheLeft() {
    Pose end = Pose.of(1, 1, 0).advanced(Math.PI, Math.PI / 2);
    assertThat(end.position().distanceTo(new Point(3, 3))).isLessThan(1e-12);
    assertThat(end.toBody(end.toWorld(new Point(2, -1))).distanceTo(new Point(2, -1)))
        .isLessThan(1e-12);
  }

  @Test
  void depthIsSignedInAConcavePolygonOfEitherWinding() {
    List<Point> corners = new ArrayList<>(points(0, 0, 4, 0, 4, 4, 2, 1, 0, 4));
    for (int winding = 0; winding < 2; winding++) {
      assertThat(new Polygon(corners).depthOf(new Point(2, 0.25))).isEqualTo(0.25);
      assertThat(new Polygon(corners).depthOf(new Point(2, 3))).isNegative();
      assertThat(new Polygon(corners).depthOf(new Point(-3, 0))).isEqualTo(-3);
      Collections.reverse(corners);
    }
  }

  @Test
  void aPolylineSkipsRepeatedPointsAndGoesStraightOnBeyondItsEnds() {
    Polyline line = new Polyline(points(0, 0, 0, 0, 2, 0, 2, 0, 2, 2, 2, 2));
    assertThat(line.pointAt(-1)).isEqualTo(new Point(-1, 0));
    assertThat(line.pointAt(5)).isEqualTo(new Point(2, 3));
    assertThat(line.directionAt(2).degrees()).isEqualTo(90);
    assertThat(line.project(new Point(3, 1))).isEqualTo(new Polyline.Projection(3, -1));
  }

  @Test
  void aWindowPicksTheBranchWhereALineCrossesItself() {
    Polyline line = new Polyline(points(0, 0, 4, 0, 4, 2, 2, 2, 2, -2));
    assertThat(line.project(new Point(2, 0)).along()).isEqualTo(2);
    assertThat(line.project(new Point(2, 0), 9, 11).along()).isEqualTo(10);
  }

  @Test
  void aSinglePointIsALineOfNoLength() {
    Polyline line = new Polyline(points(1, 1));
    assertThat(line.pointAt(3)).isEqualTo(new Point(1, 1));
    assertThat(line.project(new Point(4, 5)).along()).isZero();
    assertThat(Math.abs(line.project(new Point(4, 5)).offset())).isEqualTo(5);
  }

  @Test
  void aThousandthOfADegreeHasItsKnownLengthAtSixtyNorth() {
    LocalFrame frame = LocalFrame.about(new GeoPoint(60, 10));
    assertThat(frame.toLocal(new GeoPoint(60.001, 10)).y()).isCloseTo(111.412, within(0.001));
    assertThat(frame.toLocal(new GeoPoint(60, 10.001)).x()).isCloseTo(55.800, within(0.001));
  }

  @Test
  void geographicConversionIsItsOwnInverseEverywhere() {
    SplittableRandom random = new SplittableRandom(1);
    Point utm = new Point(560_000, 6_320_000);
    for (int i = 0; i < 1000; i++) {
      double longitude = i % 10 == 0 ? 180 : random.nextDouble(-180, 180);
      LocalFrame frame = new LocalFrame(new GeoPoint(random.nextDouble(-89, 89), longitude), utm);
      Point point = utm.plus(new Point(random.nextDouble(-5e4, 5e4), random.nextDouble(-5e4, 5e4)));
      assertThat(frame.toLocal(frame.toGeographic(point)).distanceTo(point)).isLessThan(1e-6);
    }
  }

  private static List<Point> points(double... xy) {
    return IntStream.range(0, xy.length / 2)
        .mapToObj(i -> new Point(xy[2 * i], xy[2 * i + 1]))
        .toList();
  }
}
