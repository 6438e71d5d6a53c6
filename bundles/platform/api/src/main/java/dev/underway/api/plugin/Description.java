package dev.underway.api.plugin;

import dev.underway.api.guidance.Reference;
import dev.underway.api.vehicle.Kinematics;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A plugin's name, its parameters and what it needs. A choice whose needs are not met is refused
 * when it is made.
 *
 * <pre>{@code
 * Description.of("arc", "Steers along arcs.").configuredBy(Config.class).onlyFor(ACKERMANN)
 * }</pre>
 */
public final class Description {
  private final String name;
  private final String summary;
  private @Nullable Class<? extends Annotation> config;
  private List<List<String>> needs = List.of();
  private List<String> provides = List.of();
  private List<Kinematics.Kind> vehicles =
      List.of(Kinematics.Kind.DIFFERENTIAL, Kinematics.Kind.ACKERMANN);
  private List<Reference.Kind> references = List.of(Reference.Kind.PATH);

  private Description(String name, String summary) {
    this.name = name;
    this.summary = summary;
  }

  /**
   * A plugin with no parameters and no needs.
   *
   * @param name what users type: letters, digits, hyphens and underscores
   * @param summary one sentence for lists of plugins
   */
  public static Description of(String name, String summary) {
    if (!name.matches("[A-Za-z][A-Za-z0-9_-]*")) {
      throw new IllegalArgumentException(
          "a plugin's name is a letter, then letters, digits, - and _; not '" + name + "'");
    }
    return new Description(name, summary);
  }

  /**
   * Takes parameters. Each element of {@code type} is one, with a default: a {@code double}, {@code
   * int}, {@code boolean}, {@code String} or enum. Users write {@code lookAhead} as {@code
   * look_ahead}. Give the type an {@code @ObjectClassDefinition(pid = NAME)}, and each element an
   * {@code @AttributeDefinition} with its unit and range.
   */
  public Description configuredBy(Class<? extends Annotation> type) {
    Description copy = copy();
    copy.config = type;
    return copy;
  }

  /** Needs a device that provides any of these kinds of measurement. Each call adds a need. */
  public Description needsAnyOf(String... kinds) {
    Description copy = copy();
    copy.needs = Stream.concat(needs.stream(), Stream.of(List.of(kinds))).toList();
    return copy;
  }

  /** For a driver: the kinds of measurement that it publishes. */
  public Description providing(String... kinds) {
    Description copy = copy();
    copy.provides = List.of(kinds);
    return copy;
  }

  /**
   * Works only on these kinds of vehicle. Without this: differential steering and cars, but no kind
   * that a later release adds.
   */
  public Description onlyFor(Kinematics.Kind... kinds) {
    Description copy = copy();
    copy.vehicles = List.of(kinds);
    return copy;
  }

  /** The references that a behavior gives or a controller follows. Without this, paths. */
  public Description usingReferences(Reference.Kind... kinds) {
    Description copy = copy();
    copy.references = List.of(kinds);
    return copy;
  }

  public String name() {
    return name;
  }

  public String summary() {
    return summary;
  }

  public Optional<Class<? extends Annotation>> config() {
    return Optional.ofNullable(config);
  }

  /** The needs, each as the kinds of measurement that would meet it. */
  public List<List<String>> needs() {
    return needs;
  }

  public List<String> provides() {
    return provides;
  }

  public List<Kinematics.Kind> vehicles() {
    return vehicles;
  }

  public List<Reference.Kind> references() {
    return references;
  }

  private Description copy() {
    Description copy = new Description(name, summary);
    copy.config = config;
    copy.needs = needs;
    copy.provides = provides;
    copy.vehicles = vehicles;
    copy.references = references;
    return copy;
  }
}
