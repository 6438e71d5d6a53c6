package dev.underway.behaviors.navigate;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Pose;
import java.util.ArrayList;
import java.util.List;

/**
 * Relaxes a forward leg like a springy rod that obstacles push on, so that it can be driven fast.
 */
final class Smoother {
  private static final int ROUNDS = 6;
  private static final int SWEEPS = 40;

  /** In each sweep, a point moves by this share of the room that it lacks. */
  private static final double PUSH = 0.012;

  /** And by this share of the way to the middle of its neighbours, which shortens the leg. */
  private static final double TENSION = 0.04;

  /** The rod has a joint at every so many poses. */
  private static final int JOINT = 3;

  /** Bends may be this much tighter than planned, since plans hold some back. */
  private static final double SLACK = 1.1;

  private Smoother() {}

  /**
   * The smoothest version in which the vehicle still fits and can steer. The ends stay as they are.
   *
   * @param onRoute whether the leg keeps to a route, and so is only to lose its kinks
   */
  static List<Pose> smooth(List<Pose> poses, Terrain terrain, Handling handling, boolean onRoute) {
    Polyline line = new Polyline(poses.stream().map(Pose::position).toList());
    int count = (poses.size() - 1) / JOINT;
    if (count < 4) {
      return poses;
    }
    double spacing = line.length() / count;
    Pose first = poses.get(0);
    Pose last = poses.get(poses.size() - 1);
    Point[] joints = new Point[count + 3];
    for (int i = 0; i <= count; i++) {
      joints[i + 1] = line.pointAt(i * spacing);
    }
    List<Pose> best = poses;
    for (int round = 0; round < (onRoute ? 1 : ROUNDS); round++) {
      for (int sweep = 0; sweep < SWEEPS; sweep++) {
        // A joint beyond each end holds the heading there.
        joints[0] = mirrored(first, joints[2]);
        joints[count + 2] = mirrored(last, joints[count]);
        relax(joints, terrain, onRoute ? 0 : 1);
      }
      List<Pose> relaxed = through(joints, first, last);
      if (isDrivable(relaxed, terrain, handling)) {
        best = relaxed;
      }
    }
    return best;
  }

  private static Point mirrored(Pose end, Point neighbour) {
    Point seen = end.toBody(neighbour);
    return end.toWorld(new Point(-seen.x(), seen.y()));
  }

  private static void relax(Point[] joints, Terrain terrain, double freedom) {
    for (int i = 2; i < joints.length - 2; i++) {
      Point near = joints[i - 1].plus(joints[i + 1]);
      Point unbent = near.times(4).minus(joints[i - 2]).minus(joints[i + 2]).times(1 / 6.0);
      Point along = joints[i + 1].minus(joints[i - 1]);
      Point left = new Point(-along.y(), along.x());
      // A push along the rod would only bunch its joints up.
      Point push = left.times(terrain.push(joints[i]).dot(left) / Math.max(left.dot(left), 1e-9));
      Point pull = near.times(0.5).minus(joints[i]);
      joints[i] = unbent.plus(push.times(PUSH).plus(pull.times(TENSION)).times(freedom));
    }
  }

  /** Poses along the Catmull-Rom spline through the joints. */
  private static List<Pose> through(Point[] joints, Pose first, Pose last) {
    List<Pose> poses = new ArrayList<>(List.of(first));
    for (int i = 1; i < joints.length - 2; i++) {
      Point leaving = joints[i + 1].minus(joints[i - 1]).times(0.5);
      Point arriving = joints[i + 2].minus(joints[i]).times(0.5);
      Point chord = joints[i + 1].minus(joints[i]);
      Point cubic = leaving.plus(arriving).minus(chord.times(2));
      Point square = chord.minus(leaving).minus(cubic);
      for (int part = 1; part <= JOINT; part++) {
        double t = (double) part / JOINT;
        Point place = cubic.times(t).plus(square).times(t).plus(leaving).times(t).plus(joints[i]);
        Point way = cubic.times(3 * t).plus(square.times(2)).times(t).plus(leaving);
        poses.add(new Pose(place, way.direction()));
      }
    }
    poses.set(poses.size() - 1, last);
    return poses;
  }

  private static boolean isDrivable(List<Pose> poses, Terrain terrain, Handling handling) {
    for (int i = 1; i < poses.size(); i++) {
      if (Double.isNaN(terrain.allowedRoom(poses.get(i)))
          || curvature(poses, i) * handling.radius() > SLACK) {
        return false;
      }
    }
    return true;
  }

  /** How sharply a leg bends round one of its poses, to either side, in 1/m. */
  static double curvature(List<Pose> poses, int index) {
    Pose before = poses.get(Math.max(0, index - 2));
    Pose after = poses.get(Math.min(poses.size() - 1, index + 2));
    double turn = Math.abs(after.heading().minus(before.heading()).radians());
    return turn / Math.max(1e-3, before.position().distanceTo(after.position()));
  }
}
