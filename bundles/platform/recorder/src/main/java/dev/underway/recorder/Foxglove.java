package dev.underway.recorder;

import dev.underway.api.geometry.GeoPoint;
import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.operations.Event;
import dev.underway.recorder.protobuf.Namespace;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

/** The schemas that Foxglove draws, with their own names and numbers, less the unused fields. */
@Namespace("foxglove")
final class Foxglove {
  private static final String FRAME = "site";
  private static final int INFO = 2;
  private static final int ERROR = 4;

  record Vector3(double x, double y, double z) {}

  record Quaternion(double x, double y, double z, double w) {}

  record Pose(Vector3 position, Quaternion orientation) {}

  record PoseInFrame(Instant timestamp, String frameId, Pose pose) {}

  record PosesInFrame(Instant timestamp, String frameId, List<Pose> poses) {}

  record LocationFix(double latitude, double longitude, double altitude) {}

  record Log(Instant timestamp, int level, String message, String name) {}

  private Foxglove() {}

  static PoseInFrame pose(Instant time, Point position, Rotation heading) {
    return new PoseInFrame(time, FRAME, pose(position, heading));
  }

  private static Pose pose(Point position, Rotation heading) {
    Rotation half = new Rotation(heading.radians() / 2);
    return new Pose(
        new Vector3(position.x(), position.y(), 0), new Quaternion(0, 0, half.sin(), half.cos()));
  }

  static PosesInFrame route(Instant time, Polyline line) {
    return new PosesInFrame(
        time,
        FRAME,
        IntStream.range(0, line.points().size())
            .mapToObj(i -> pose(line.points().get(i), line.directionAt(line.along(i))))
            .toList());
  }

  static LocationFix location(GeoPoint place) {
    return new LocationFix(place.latitude(), place.longitude(), 0);
  }

  static Log log(Instant time, Event event) {
    int level = event instanceof Event.Fault ? ERROR : INFO;
    return new Log(time, level, event.message(), event.getClass().getSimpleName());
  }
}
