package dev.underway.kernel.osgi;

import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.wiring.BundleWiring;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Loads a plugin's classes when it arrives, so that the cycle never waits for a jar, and so that
 * the plugin can still be closed after its jar has gone.
 */
final class Preloader {
  private static final Logger LOG = LoggerFactory.getLogger(Preloader.class);

  private Preloader() {}

  /** Loads the classes in and below a package, from the bundle that holds {@code member}. */
  static void load(Class<?> member, String packageName) {
    Bundle bundle = FrameworkUtil.getBundle(member);
    BundleWiring wiring = bundle == null ? null : bundle.adapt(BundleWiring.class);
    if (wiring == null) {
      return;
    }
    int options = BundleWiring.LISTRESOURCES_LOCAL | BundleWiring.LISTRESOURCES_RECURSE;
    for (String file : wiring.listResources(packageName.replace('.', '/'), "*.class", options)) {
      String name = file.substring(0, file.lastIndexOf('.')).replace('/', '.');
      try {
        wiring.getClassLoader().loadClass(name);
      } catch (ClassNotFoundException | LinkageError optional) {
        LOG.debug("{} cannot be loaded ahead of use", name, optional);
      }
    }
  }
}
