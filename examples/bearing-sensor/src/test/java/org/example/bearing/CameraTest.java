package org.example.bearing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.testkit.Contract;
import dev.underway.testkit.Result;
import dev.underway.testkit.Trial;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CameraTest {
  private static final List<Point> LANDMARKS =
      List.of(new Point(6, 0), new Point(-4, 7), new Point(-3, -4));
  private static final double SKEW = 0.02;

  @TempDir Path log;

  /** A made-up log of two minutes on a circle, whose odometry drifts. */
  @BeforeEach
  void writeLog() throws IOException {
    StringBuilder odometry = new StringBuilder("t,distance,dheading\n");
    StringBuilder truth = new StringBuilder("t,x,y\n");
    StringBuilder bearings = new StringBuilder("t,anchor,bearing\n");
    Random noise = new Random(1);
    Pose pose = Pose.ORIGIN;
    for (int i = 1; i <= 1200; i++) {
      double time = i / 10.0;
      pose = pose.advanced(0.05, 0.025);
      odometry.append(time + ",0.05," + (0.025 + 0.005 * noise.nextGaussian()) + "\n");
      truth.append(time + "," + pose.x() + "," + pose.y() + "\n");
      double angle = pose.toBody(LANDMARKS.get(i % 3)).direction().radians();
      bearings.append(time + "," + i % 3 + "," + (angle + SKEW + 0.02 * noise.nextGaussian()) + "\n");
    }
    Files.writeString(log.resolve("odometry.csv"), odometry);
    Files.writeString(log.resolve("truth.csv"), truth);
    Files.writeString(log.resolve("bearings.csv"), bearings);
    Files.writeString(log.resolve("anchors.csv"), "id,x,y\n0,6,0\n1,-4,7\n2,-3,-4\n");
    Files.writeString(log.resolve("ranges.csv"), "t,anchor,range\n");
    Files.writeString(
        log.resolve("log.yaml"),
        """
        start: {x: 0, y: 0, heading: 0, heading_sigma: 0.005}
        odometry: {distance_sigma: 0.01, turn_sigma: 0.01, drift_sigma: 0.016}
        """);
  }

  @Test
  void atLeastHalvesTheErrorOfTheEkf() {
    Result without = Trial.replay(log).run();
    Result with = withCamera().run();

    assertEquals(0, with.positionError(), without.positionError() / 2);
  }

  @Test
  void keepsTheContract() {
    Contract.check(new Camera(), withCamera());
  }

  @Test
  void namesTheLineThatIsWrong() throws IOException {
    Files.writeString(log.resolve("bearings.csv"), "t,anchor,bearing\n1,0,0.5\n2,0,left\n");

    String message = assertThrows(RefusedException.class, withCamera()::run).getMessage();

    assertTrue(message.contains("bearings.csv:3: 'left' is not a number"), message);
  }

  private Trial withCamera() {
    return Trial.replay(log)
        .with(new Camera())
        .withModel(new CameraAngleModel())
        .set("camera.file", log.resolve("bearings.csv"));
  }
}
