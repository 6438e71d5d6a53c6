package dev.underway.tools.report.plot;

import dev.underway.api.geometry.Point;
import dev.underway.recorder.Ground;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** A figure of paths seen from above, with the same scale on both axes. */
public final class GroundPlan {
  private static final int WIDTH = 600;
  private static final int HEIGHT = 460;
  private static final double ACROSS = WIDTH - Canvas.LEFT - Canvas.RIGHT;
  private static final double UP = HEIGHT - Canvas.TOP - Canvas.BOTTOM;
  private static final double MARGIN = 1.12;
  private static final double PIXELS_PER_TICK = 48;

  private record Line(String style, List<Vertex> vertices) {}

  private record Pin(Point at, Timeline.Mark mark) {}

  private record Area(String style, Ground.Shape shape) {}

  private record Collision(Point at, String meaning) {}

  private final List<Area> areas = new ArrayList<>();
  private final List<Collision> collisions = new ArrayList<>();
  private final List<Line> lines = new ArrayList<>();
  private final List<Pin> pins = new ArrayList<>();
  private final Legend legend = new Legend();
  private final Tally east = new Tally();
  private final Tally north = new Tally();

  /** Draws shapes to scale, over the earlier ones and under all tracks. */
  public void areas(String name, Collection<Ground.Shape> shapes) {
    if (!shapes.isEmpty()) {
      legend.add(name, name);
    }
    for (Ground.Shape shape : shapes) {
      areas.add(new Area(name, shape));
      for (Point end : List.of(shape.from(), shape.to())) {
        for (double margin : List.of(-shape.radius(), shape.radius())) {
          east.add(end.x() + margin);
          north.add(end.y() + margin);
        }
      }
    }
  }

  /** Marks where the vehicle was as it ran into something. */
  public void collision(Point at, String meaning) {
    if (collisions.isEmpty()) {
      legend.add("collision", "collision");
    }
    collisions.add(new Collision(at, meaning));
  }

  /** Draws a track over the earlier ones. The last one is given a start and an end. */
  public void line(String style, String name, Track track) {
    List<Vertex> vertices = track.vertices();
    if (vertices.isEmpty()) {
      return;
    }
    if (lines.stream().noneMatch(it -> it.style().equals(style))) {
      legend.add(style, name);
    }
    lines.add(new Line(style, vertices));
    for (Vertex vertex : vertices) {
      east.add(vertex.x());
      north.add(vertex.y());
    }
  }

  /** Shows where something happened, if there is room. */
  public void pin(Point at, Timeline.Mark mark) {
    pins.add(new Pin(at, mark));
  }

  public Markup draw(String title) {
    if (lines.isEmpty()) {
      return new Markup().add("<p>The vehicle had neither a route nor a position.</p>");
    }
    double across = Math.max(1, east.max() - east.min()) / ACROSS;
    double scale = MARGIN * Math.max(across, Math.max(1, north.max() - north.min()) / UP);
    Canvas canvas = new Canvas(WIDTH, HEIGHT, axis(east, ACROSS, scale), axis(north, UP, scale));
    for (Area area : areas) {
      Ground.Shape shape = area.shape();
      canvas.stroke(area.style(), shape.from(), shape.to(), 2 * shape.radius() / scale);
    }
    lines.forEach(line -> canvas.line(line.style(), line.vertices()));
    List<Vertex> last = lines.get(lines.size() - 1).vertices();
    canvas.dot("start", last.get(0));
    canvas.dot("end", last.get(last.size() - 1));
    legend.add("start", "start");
    legend.add("end", "end");
    drawPins(canvas);
    collisions.forEach(it -> canvas.cross("collision", it.at(), it.meaning()));
    return legend.figure(title, "", canvas.finish(title, "x, east (m)", "y, north (m)"));
  }

  private void drawPins(Canvas canvas) {
    List<Point> taken = new ArrayList<>();
    for (Pin pin : pins) {
      Point at = new Point(canvas.x(pin.at().x()), canvas.y(pin.at().y()));
      if (taken.stream().allMatch(it -> it.distanceTo(at) > 30)) {
        canvas.badge(at.x(), at.y(), pin.mark().label(), pin.mark().meaning());
        taken.add(at);
      }
    }
  }

  private static Axis axis(Tally values, double pixels, double metresPerPixel) {
    double middle = (values.min() + values.max()) / 2;
    double half = pixels * metresPerPixel / 2;
    return Axis.over(middle - half, middle + half, pixels / PIXELS_PER_TICK, Unit.METRES);
  }
}
