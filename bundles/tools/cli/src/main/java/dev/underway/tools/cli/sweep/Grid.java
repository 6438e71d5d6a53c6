package dev.underway.tools.cli.sweep;

import dev.underway.api.RefusedException;
import dev.underway.tools.cli.jobs.Choices;
import dev.underway.tools.cli.jobs.RunOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The runs of a sweep: every combination of the varied values, with the seed changing fastest. */
public final class Grid {
  private static final int MOST_RUNS = 100_000;
  private static final Pattern SEEDS = Pattern.compile("(\\d{1,18})(?:(?:-|\\.\\.)(\\d{1,18}))?");
  private static final String SPEED = "speed";

  private final RunOptions base;
  private final List<Long> seeds;
  private final Map<String, List<String>> axes = new LinkedHashMap<>();
  private int size;

  /**
   * Takes the options as they were typed.
   *
   * @param seeds if empty, the one of {@code base}
   * @param vary each {@code KEY=VALUE,...}
   */
  public Grid(RunOptions base, Optional<String> seeds, List<String> vary) {
    this.base = base;
    this.seeds = seeds.map(Grid::seeds).orElse(List.of(base.seed()));
    size = this.seeds.size();
    vary.forEach(this::addAxis);
  }

  public int size() {
    return size;
  }

  /** The varied values of a run, by their keys. */
  Map<String, String> values(int run) {
    Map<String, String> values = new LinkedHashMap<>();
    int stride = size;
    for (Map.Entry<String, List<String>> axis : axes.entrySet()) {
      stride /= axis.getValue().size();
      values.put(axis.getKey(), axis.getValue().get(run / stride % axis.getValue().size()));
    }
    return values;
  }

  RunOptions options(int run) {
    Map<String, String> values = values(run);
    String speed = values.remove(SPEED);
    String world = values.remove("world");
    List<String> use = new ArrayList<>(base.choices().use());
    List<String> set = new ArrayList<>(base.choices().set());
    values.forEach((key, value) -> (key.contains(".") ? set : use).add(key + "=" + value));
    return new RunOptions(
        base.scenario(),
        true,
        seeds.get(run % seeds.size()),
        base.route(),
        world == null ? base.world() : Optional.of(Path.of(world)),
        speed == null ? base.speed() : OptionalDouble.of(Double.parseDouble(speed)),
        base.loop(),
        new Choices(use, base.choices().swap(), set, base.choices().ports()),
        base.auto(),
        base.duration(),
        base.out().map(folder -> folder.resolve(String.valueOf(run + 1))));
  }

  private void addAxis(String typed) {
    String[] sides = typed.split("=", 2);
    String key = sides[0].strip();
    List<String> values =
        Stream.of(sides[sides.length - 1].split(",", -1)).map(String::strip).toList();
    if (sides.length < 2 || key.isEmpty() || values.contains("")) {
      throw new RefusedException("--vary takes KEY=VALUE,VALUE,...; not '" + typed + "'");
    }
    if (key.equals(SPEED) && !values.stream().allMatch(Grid::isSpeed)) {
      throw new RefusedException("--vary: each speed must be above zero; not '" + typed + "'");
    }
    if (axes.put(key, values) != null) {
      throw new RefusedException("--vary names " + key + " twice");
    }
    size = limited((long) size * values.size());
  }

  private static boolean isSpeed(String text) {
    return text.matches("\\d{0,9}\\.?\\d{1,9}") && Double.parseDouble(text) > 0;
  }

  private static List<Long> seeds(String typed) {
    List<Long> seeds = new ArrayList<>();
    for (String part : typed.split(",", -1)) {
      Matcher range = SEEDS.matcher(part.strip());
      long first = range.matches() ? Long.parseLong(range.group(1)) : 0;
      long last =
          range.matches()
              ? Long.parseLong(Objects.requireNonNullElse(range.group(2), range.group(1)))
              : -1;
      if (last < first) {
        throw new RefusedException("--seeds takes a list such as 3,7,10-12; not '" + typed + "'");
      }
      limited(seeds.size() + last - first + 1);
      LongStream.rangeClosed(first, last).forEach(seeds::add);
    }
    return seeds;
  }

  private static int limited(long runs) {
    if (runs > MOST_RUNS) {
      throw new RefusedException("a sweep has at most " + MOST_RUNS + " runs");
    }
    return (int) runs;
  }
}
