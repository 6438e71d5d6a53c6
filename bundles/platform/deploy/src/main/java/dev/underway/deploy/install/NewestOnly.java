package dev.underway.deploy.install;

import java.util.Collection;
import java.util.List;
import org.osgi.framework.Bundle;
import org.osgi.framework.hooks.resolver.ResolverHook;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;

/**
 * Keeps the resolver away from earlier deployments of a bundle. It prefers what is resolved
 * already, so a rebuilt bundle that imports its own package would otherwise run its old classes.
 */
final class NewestOnly implements ResolverHook {
  @Override
  public void filterMatches(BundleRequirement need, Collection<BundleCapability> candidates) {
    List<Bundle> providers = candidates.stream().map(it -> it.getRevision().getBundle()).toList();
    candidates.removeIf(
        candidate ->
            providers.stream().anyMatch(it -> succeeds(it, candidate.getRevision().getBundle())));
  }

  @Override
  public void filterResolvable(Collection<BundleRevision> candidates) {}

  @Override
  public void filterSingletonCollisions(BundleCapability one, Collection<BundleCapability> rest) {}

  @Override
  public void end() {}

  private static boolean succeeds(Bundle later, Bundle earlier) {
    return Installer.isDeployed(later)
        && Installer.isDeployed(earlier)
        && later.getSymbolicName().equals(earlier.getSymbolicName())
        && later.getBundleId() > earlier.getBundleId();
  }
}
