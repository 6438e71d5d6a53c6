package dev.underway.files.yaml;

import java.util.Map;
import java.util.Optional;

/** A map whose keys have been checked. A key with an empty value counts as left out. */
public final class YamlMap {
  private final Yaml whole;
  private final Map<String, Yaml> entries;

  YamlMap(Yaml whole, Map<String, Yaml> entries) {
    this.whole = whole;
    this.entries = entries;
  }

  /** The value of a key that must be there. */
  public Yaml get(String key) {
    Yaml value = entries.get(key);
    if (value == null) {
      throw whole.refusal(whole.name() + " lacks the key '" + key + "'");
    }
    return value;
  }

  /** The value of a key that may be left out. */
  public Optional<Yaml> find(String key) {
    return Optional.ofNullable(entries.get(key)).filter(value -> !value.isEmpty());
  }

  /** A finite number, or {@code otherwise} if the key is left out. */
  public double number(String key, double otherwise) {
    return find(key).map(Yaml::number).orElse(otherwise);
  }

  /** A number that is zero or more, or {@code otherwise} if the key is left out. */
  public double notNegative(String key, double otherwise) {
    return find(key).map(Yaml::notNegative).orElse(otherwise);
  }

  /** True or false, or {@code otherwise} if the key is left out. */
  public boolean flag(String key, boolean otherwise) {
    return find(key).map(Yaml::flag).orElse(otherwise);
  }

  /** The entries of a map whose keys the user chooses; none if the key is left out. */
  public Map<String, Yaml> entries(String key) {
    return find(key).map(Yaml::entries).orElse(Map.of());
  }
}
