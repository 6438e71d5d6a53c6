package dev.underway.tools.report.plot;

import dev.underway.api.geometry.Point;
import java.util.List;

/** An SVG picture with two axes. Its colours and fonts come from the page's style sheet. */
final class Canvas {
  static final int LEFT = 58;
  static final int TOP = 28;
  static final int RIGHT = 14;
  static final int BOTTOM = 40;

  private final Markup svg = new Markup();
  private final int width;
  private final int height;
  private final Axis across;
  private final Axis up;

  /** Draws the grid. Sizes are in pixels. */
  Canvas(int width, int height, Axis across, Axis up) {
    this.width = width;
    this.height = height;
    this.across = across;
    this.up = up;
    for (double tick : up.ticks()) {
      svg.add(
          "<path class=\"{}\" d=\"M{} {}H{}\"/>",
          tick == 0 ? "zero" : "grid",
          LEFT,
          y(tick),
          width - RIGHT);
      text("end", LEFT - 8, y(tick) + 4, up.label(tick));
    }
    for (double tick : across.ticks()) {
      svg.add("<path class=\"grid\" d=\"M{} {}V{}\"/>", x(tick), TOP, height - BOTTOM);
      text("middle", x(tick), height - BOTTOM + 17, across.label(tick));
    }
  }

  double x(double value) {
    return Markup.pixel(LEFT + across.share(value) * (width - LEFT - RIGHT));
  }

  double y(double value) {
    return Markup.pixel(height - BOTTOM - up.share(value) * (height - TOP - BOTTOM));
  }

  void line(String style, List<Vertex> vertices) {
    StringBuilder path = new StringBuilder();
    String before = "";
    for (Vertex vertex : vertices) {
      String at = x(vertex.x()) + " " + y(vertex.y());
      if (vertex.afterGap()) {
        // A step of no length shows a lone sample as a dot.
        path.append('M').append(at).append("h0");
      } else if (!at.equals(before)) {
        path.append('L').append(at);
      }
      before = at;
    }
    svg.add("<path class=\"line {}\" d=\"{}\"/>", style, path);
  }

  /** A segment with round ends, so many pixels wide, or at least wide enough to see. */
  void stroke(String style, Point from, Point to, double pixels) {
    svg.add(
        "<path class=\"area {}\" stroke-width=\"{}\" d=\"M{} {}L{} {}\"/>",
        style,
        Markup.pixel(Math.max(2, pixels)),
        x(from.x()),
        y(from.y()),
        x(to.x()),
        y(to.y()));
  }

  void cross(String style, Point at, String meaning) {
    svg.add(
        "<path class=\"{}\" d=\"M{} {}m-6-6l12 12m0-12l-12 12\"><title>{}</title></path>",
        style,
        x(at.x()),
        y(at.y()),
        meaning);
  }

  /** A line from top to bottom, which tells its meaning to a pointer. */
  void rule(double x, String meaning) {
    svg.add(
        "<path class=\"swap\" d=\"M{} {}V{}\"><title>{}</title></path>",
        x,
        TOP - 6,
        height - BOTTOM,
        meaning);
  }

  /** A label on a disc. */
  void badge(double x, double y, String label, String meaning) {
    svg.add("<g class=\"badge\"><title>{}</title>", meaning);
    svg.add("<circle cx=\"{}\" cy=\"{}\" r=\"{}\"/>", x, y, label.length() > 2 ? 11 : 9);
    text("middle", x, y + 3.5, label);
    svg.add("</g>");
  }

  void dot(String style, Vertex at) {
    svg.add("<circle class=\"{}\" cx=\"{}\" cy=\"{}\" r=\"5\"/>", style, x(at.x()), y(at.y()));
  }

  /** Names the axes, and ends the picture. */
  Markup finish(String title, String acrossName, String upName) {
    text("end", width - RIGHT, height - 4, acrossName);
    text("start", 0, TOP - 15, upName);
    return new Markup()
        .add(
            "<svg viewBox=\"0 0 {} {}\" role=\"img\" aria-label=\"{}\">{}</svg>\n",
            width,
            height,
            title,
            svg);
  }

  private void text(String anchor, double x, double y, String text) {
    svg.add(
        "<text x=\"{}\" y=\"{}\" text-anchor=\"{}\">{}</text>", x, Markup.pixel(y), anchor, text);
  }
}
