package dev.underway.tools.report.plot;

import java.util.ArrayList;
import java.util.List;

/** A figure of values over time. */
public final class Chart {
  private static final int BADGE_ROOM = 23;

  private record Line(String style, String name, Series series) {}

  private final String title;
  private final Timeline timeline;
  private final List<Line> lines = new ArrayList<>();
  private final Tally range = new Tally();
  private String remark = "";

  public Chart(String title, Timeline timeline) {
    this.title = title;
    this.timeline = timeline;
  }

  /** Draws a series over the earlier ones, if it has any samples. */
  public Chart line(String style, String name, Series series) {
    if (!series.tally().isEmpty()) {
      lines.add(new Line(style, name, series));
      range.add(series.tally().min());
      range.add(series.tally().max());
    }
    return this;
  }

  public Chart fromZero() {
    range.add(0);
    return this;
  }

  public Chart remark(String text) {
    remark = text;
    return this;
  }

  /** The unit that suits its lines, if they are lengths. */
  public Unit lengthUnit() {
    return Unit.ofLength(range.peak());
  }

  /** Across the page. A chart without samples is left out. */
  public Markup wide(Unit unit) {
    return draw(960, 200, unit);
  }

  /** Across half the page. */
  public Markup narrow(Unit unit) {
    return draw(468, 180, unit);
  }

  private Markup draw(int width, int height, Unit unit) {
    if (lines.isEmpty()) {
      return new Markup();
    }
    Unit clock = Unit.ofTime(Math.max(1, timeline.end() - timeline.start()));
    Axis across = Axis.over(timeline.start(), timeline.end(), width / 55.0, clock);
    Axis up = Axis.over(range.min(), range.max(), height / 36.0, unit).rounded();
    Canvas canvas = new Canvas(width, height, across, up);
    Legend legend = new Legend();
    mark(canvas);
    for (Line line : lines) {
      canvas.line(line.style(), line.series().vertices());
      if (!line.name().isEmpty()) {
        legend.add(line.style(), line.name());
      }
    }
    return legend.figure(
        title, remark, canvas.finish(title, "time (" + clock.name() + ")", unit.name()));
  }

  private void mark(Canvas canvas) {
    double lastRule = Double.NEGATIVE_INFINITY;
    double lastBadge = Double.NEGATIVE_INFINITY;
    for (Timeline.Mark mark : timeline.marks()) {
      double x = canvas.x(mark.time());
      if (x - lastRule >= 1) {
        canvas.rule(x, mark.meaning());
        lastRule = x;
      }
      if (x - lastBadge >= BADGE_ROOM && !mark.label().isEmpty()) {
        canvas.badge(x, Canvas.TOP - 15, mark.label(), mark.meaning());
        lastBadge = x;
      }
    }
  }
}
