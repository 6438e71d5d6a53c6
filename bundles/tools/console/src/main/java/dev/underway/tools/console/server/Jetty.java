package dev.underway.tools.console.server;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.Collections;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;

/**
 * Installs Felix's Jetty from inside this bundle, so that a run without a console never pays for
 * it. It serves as a library and is never started, since it would open a port of its own. It stays
 * through an update of the console.
 */
final class Jetty {
  private static final String FOLDER = "jetty";

  private Jetty() {}

  static void install(BundleContext framework) throws IOException, BundleException {
    for (URL jar : Collections.list(framework.getBundle().findEntries(FOLDER, "*.jar", false))) {
      String location = "console:" + jar.getPath();
      // Felix reads all of an entry on opening it, and that garbage brings on a full collection.
      if (framework.getBundle(location) == null) {
        try (InputStream bytes = jar.openStream()) {
          framework.installBundle(location, bytes);
        }
      }
    }
  }
}
