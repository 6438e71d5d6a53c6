package dev.underway.tools.runner.jars;

import dev.underway.api.RefusedException;
import dev.underway.recorder.Jar;
import dev.underway.tools.cli.link.Bundles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;

/**
 * Starts a recording's jars, each with the version that it had. A bundle of the same name that the
 * user has loaded takes their place.
 */
public final class RecordedJars {
  private final BundleContext context;
  private final Consumer<String> warnings;
  private final List<Bundle> users;
  private final Map<Bundle, Jar> installed = new LinkedHashMap<>();
  private final List<String> refused = new ArrayList<>();
  private final Set<String> seen = new HashSet<>();
  private final Set<String> vouchedFor = new HashSet<>();
  private boolean hasStandIns;

  public RecordedJars(BundleContext context, List<Jar> jars, Consumer<String> warnings) {
    this.context = context;
    this.warnings = warnings;
    users = Stream.of(context.getBundles()).filter(it -> !JarWatch.isShipped(it)).toList();
    jars.forEach(jar -> attempt(jar, () -> useOwnCopy(jar)));
    jars.forEach(jar -> attempt(jar, () -> useRecordedCopy(jar)));
    installed.forEach((bundle, jar) -> attempt(jar, bundle::start));
  }

  /** Whether the user has loaded other code under the name of a recorded jar. */
  public boolean hasStandIns() {
    return hasStandIns;
  }

  /** The jars that were not run. */
  public List<String> refused() {
    return List.copyOf(refused);
  }

  /** The user's own copy of the same code needs no signature. */
  private void useOwnCopy(Jar jar) throws IOException, BundleException {
    for (Bundle bundle : namesakes(jar)) {
      byte[] bytes = jar.content().get();
      Contents own = Contents.of(bundle);
      if (own.hasCodeOf(Contents.of(Trust.unsigned(bytes))) && isNew(jar, bytes)) {
        vouchedFor.add(jar.name());
        if (users.stream().noneMatch(it -> isCalled(it, jar))) {
          install(jar, own);
        }
      }
    }
  }

  private void useRecordedCopy(Jar jar) throws IOException, BundleException {
    if (!namesakes(jar).isEmpty() && !vouchedFor.contains(jar.name())) {
      hasStandIns = true;
      return;
    }
    byte[] bytes = jar.content().get();
    if (isNew(jar, bytes)) {
      new Trust(context).require(bytes, jar.seal());
      install(jar, Contents.of(Trust.unsigned(bytes)));
    }
  }

  private void install(Jar jar, Contents contents) throws IOException, BundleException {
    InputStream bytes = new ByteArrayInputStream(contents.toJar(jar.version()));
    installed.put(context.installBundle("recorded:" + installed.size(), bytes), jar);
  }

  /** Each part of a recording repeats its jars. */
  private boolean isNew(Jar jar, byte[] bytes) {
    return seen.add(jar + " " + Contents.digest(bytes));
  }

  private List<Bundle> namesakes(Jar jar) {
    return users.stream().filter(it -> jar.name().equals(it.getSymbolicName())).toList();
  }

  private static boolean isCalled(Bundle bundle, Jar jar) {
    return jar.name().equals(bundle.getSymbolicName())
        && jar.version().equals(bundle.getVersion().toString());
  }

  private interface Work {
    void run() throws IOException, BundleException;
  }

  private void attempt(Jar jar, Work work) {
    try {
      work.run();
    } catch (BundleException e) {
      refuse(jar, Bundles.explain(e));
    } catch (IOException | RefusedException | IllegalArgumentException e) {
      refuse(jar, e.getMessage() + ". To run your own copy, pass it with --plugin");
    }
  }

  private void refuse(Jar jar, String reason) {
    refused.add(jar.toString());
    warnings.accept("the recorded jar " + jar + " is not run: " + reason);
  }
}
