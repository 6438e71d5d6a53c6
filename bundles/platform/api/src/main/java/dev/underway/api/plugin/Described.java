package dev.underway.api.plugin;

import org.osgi.annotation.versioning.ConsumerType;

/** What every plugin has in common. */
@ConsumerType
public interface Described {
  /** Asked once, when the plugin is installed. */
  Description describe();
}
