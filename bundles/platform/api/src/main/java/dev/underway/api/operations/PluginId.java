package dev.underway.api.operations;

/** One version of a plugin. The version is that of its bundle. */
public record PluginId(String name, String version) {
  /** As users type it: {@code name@version}. */
  @Override
  public String toString() {
    return name + "@" + version;
  }
}
