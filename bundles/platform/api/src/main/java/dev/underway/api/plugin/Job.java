package dev.underway.api.plugin;

import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** Long work that a plugin has {@linkplain Cycle#handIn handed in}. */
@ProviderType
@FunctionalInterface
public interface Job<T> {
  /**
   * The result, from the cycle on in which it has come back. It never waits.
   *
   * @throws RuntimeException whatever the work threw
   */
  Optional<T> result();
}
