package dev.underway.tests.support;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Random;

/** Stands in for a camera's program: sees landmarks from the true pose in a growing trace. */
public final class LiveCamera {
  /** In rad. */
  public static final double SIGMA = 0.01;

  private final Path trace;
  private final Path log;
  private final List<Point> landmarks;
  private final Random noise = new Random(1);
  private int seen;

  /** Landmarks are named {@code m0}, {@code m1} and so on. */
  public LiveCamera(Path trace, Path log, List<Point> landmarks) throws IOException {
    this.trace = trace;
    this.log = Files.writeString(log, "t,anchor,bearing\n");
    this.landmarks = landmarks;
  }

  /** Logs a bearing for each new row of the trace, and gives the last row's time in s. */
  public double look() throws IOException {
    String text = Files.exists(trace) ? Files.readString(trace) : "";
    List<Results.Row> rows =
        Results.table(text.isEmpty() ? "t" : text.substring(0, text.lastIndexOf('\n')));
    try (Writer out = Files.newBufferedWriter(log, StandardOpenOption.APPEND)) {
      for (; seen < rows.size(); seen++) {
        Results.Row row = rows.get(seen);
        int landmark = seen % landmarks.size();
        Pose truth = new Pose(row.truth(), new Rotation(row.number("true_heading")));
        double angle = truth.toBody(landmarks.get(landmark)).direction().radians();
        out.write(
            row.text("t") + ",m" + landmark + "," + (angle + SIGMA * noise.nextGaussian()) + "\n");
      }
    }
    return rows.isEmpty() ? 0 : rows.get(rows.size() - 1).number("t");
  }
}
