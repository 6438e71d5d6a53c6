package dev.underway.simulation.world;

import dev.underway.api.geometry.Point;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Site;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;

/** A tag that ranges to the anchors in its reach, one after the other. */
public final class UwbTag {
  private final NavigableMap<String, Site.Anchor> anchors;
  private final Device device;
  private final Flaws flaws;
  private final Random noise;
  private String last = "";

  /**
   * What is wrong with its ranges. Lengths are in m.
   *
   * @param longShare the share of ranges that come by a detour
   * @param leastDetour each of those is too long by between this
   * @param mostDetour and this
   */
  public record Flaws(double reach, double longShare, double leastDetour, double mostDetour) {}

  /** The distance in m that was measured to an anchor. */
  public record Range(String anchor, double distance) {}

  public UwbTag(Body body, Device device, Site site, Flaws flaws) {
    this.device = device;
    this.flaws = flaws;
    anchors = new TreeMap<>(site.anchors());
    noise = body.chance().stream(device.name() + ".noise");
  }

  /** The range to the next anchor in reach, if any is. */
  public Optional<Range> next(Sampler.Sample sample) {
    for (int tried = 0; tried < anchors.size(); tried++) {
      last = Objects.requireNonNullElse(anchors.higherKey(last), anchors.firstKey());
      Optional<Range> range = to(last, sample);
      if (range.isPresent()) {
        return range;
      }
    }
    return Optional.empty();
  }

  /** The range to an anchor, if there is one of that name in reach. */
  public Optional<Range> to(String name, Sampler.Sample sample) {
    Site.Anchor anchor = anchors.get(name);
    if (anchor == null) {
      return Optional.empty();
    }
    double level = anchor.position().distanceTo(sample.pose().position());
    double distance = new Point(level, anchor.height() - device.mount().z()).length();
    if (distance > flaws.reach()) {
      return Optional.empty();
    }
    distance += device.sigma() * noise.nextGaussian();
    if (noise.nextDouble() < flaws.longShare()) {
      distance +=
          flaws.leastDetour() + noise.nextDouble() * (flaws.mostDetour() - flaws.leastDetour());
    }
    return Optional.of(new Range(name, Math.max(0, distance)));
  }
}
