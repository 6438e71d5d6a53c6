package dev.underway.protocols.gulliver;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Point;
import dev.underway.api.guidance.Lane;
import dev.underway.api.guidance.LaneChange;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Route;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * A route on its way to a client, in the forms that {@link Upload} reads. It stays the same route
 * whatever the vehicle is given meanwhile.
 */
final class Download {
  private static final int POINT_BYTES = 3 * Double.BYTES;
  private static final int LONGEST_CHANGE = 2 + Double.BYTES;

  private final Mission mission;
  private final Route route;

  Download(Mission mission) {
    this.mission = mission;
    route = mission.route();
    if (route.lanes().size() > Upload.MOST_LANES
        || route.changes().size() > Upload.MOST_CHANGES
        || route.lanes().stream().mapToInt(it -> it.speeds().size()).sum() > Upload.MOST_POINTS) {
      throw new RefusedException(
          "the route has more than the %s lanes, %s points or %s changes that can be sent"
              .formatted(Upload.MOST_LANES, Upload.MOST_POINTS, Upload.MOST_CHANGES));
    }
  }

  void outline(ByteBuffer out) {
    out.putDouble(mission.speed()).putDouble(mission.tolerance());
    out.put((byte) (mission.loop() ? 1 : 0)).putShort((short) route.changes().size());
    out.put((byte) route.lanes().size()).put((byte) (route.lane() + 1));
    route.lanes().forEach(lane -> out.putShort((short) lane.speeds().size()));
  }

  /** As many as fit, from the one that is asked for. */
  void points(Payload in, ByteBuffer out) {
    int number = in.u8("the lane", 1, route.lanes().size());
    Lane lane = route.lanes().get(number - 1);
    List<Point> points = lane.line().points();
    int first = in.u16("the first point", 1, points.size());
    out.put((byte) number).putShort((short) first);
    for (int i = first - 1; i < points.size() && out.remaining() >= POINT_BYTES; i++) {
      double speed = lane.speeds().get(i);
      out.putDouble(points.get(i).x()).putDouble(points.get(i).y());
      out.putDouble(Double.isFinite(speed) ? speed : 0);
    }
  }

  /** Likewise. */
  void changes(Payload in, ByteBuffer out) {
    List<LaneChange> changes = route.changes();
    int first = in.u16("the first change", 1, changes.size());
    out.putShort((short) first);
    for (int i = first - 1; i < changes.size() && out.remaining() >= LONGEST_CHANGE; i++) {
      if (changes.get(i) instanceof LaneChange.AtPoint link) {
        out.put((byte) Upload.AT_POINT);
        out.put((byte) (link.from() + 1)).putShort((short) (link.point() + 1));
        out.put((byte) (link.to() + 1)).putShort((short) (link.toPoint() + 1));
      } else if (changes.get(i) instanceof LaneChange.AtTime timed) {
        out.put((byte) Upload.AT_TIME).putDouble(timed.time()).put((byte) (timed.to() + 1));
      }
    }
  }
}
