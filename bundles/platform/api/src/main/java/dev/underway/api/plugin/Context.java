package dev.underway.api.plugin;

import dev.underway.api.vehicle.Site;
import dev.underway.api.vehicle.Vehicle;
import java.util.random.RandomGenerator;
import org.osgi.annotation.versioning.ProviderType;

/** What an instance is made with. None of it changes during the instance's life. */
@ProviderType
public interface Context {
  Vehicle vehicle();

  Site site();

  /** The usual time between cycles, in s. */
  double period();

  /** This instance's own source of randomness, which follows from the run's seed. */
  RandomGenerator random();
}
