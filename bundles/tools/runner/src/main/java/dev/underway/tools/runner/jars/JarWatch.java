package dev.underway.tools.runner.jars;

import dev.underway.api.RefusedException;
import dev.underway.recorder.Jar;
import dev.underway.recorder.Recorder;
import dev.underway.tools.cli.jobs.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.SynchronousBundleListener;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Attaches to a run's recordings every bundle that starts and is no part of the release. */
public final class JarWatch implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(JarWatch.class);
  private static final String SHIPPED = "reference:";
  private static final String DEPLOYED = "deployed:";

  private final BundleContext context;
  private final List<Recorder> recorders;
  private final SynchronousBundleListener listener = this::changed;
  private final Set<Long> updated = new HashSet<>();
  private final Map<Long, Jar> attached = new HashMap<>();

  public JarWatch(BundleContext context, List<Recorder> recorders) {
    this.context = context;
    this.recorders = recorders;
    context.addBundleListener(listener);
    Stream.of(context.getBundles())
        .filter(it -> it.getState() == Bundle.ACTIVE)
        .forEach(this::attach);
  }

  @Override
  public void close() {
    try {
      context.removeBundleListener(listener);
    } catch (IllegalStateException stopped) {
      // Felix has removed it already.
    }
  }

  static boolean isShipped(Bundle bundle) {
    return bundle.getBundleId() == 0 || bundle.getLocation().startsWith(SHIPPED);
  }

  /** This runs on the thread that changes the bundle, which is never the cycle's. */
  private synchronized void changed(BundleEvent event) {
    Bundle bundle = event.getBundle();
    switch (event.getType()) {
      case BundleEvent.STARTED -> attach(bundle);
      case BundleEvent.UNINSTALLED -> detach(bundle);
      case BundleEvent.UPDATED -> {
        updated.add(bundle.getBundleId());
        detach(bundle);
      }
      default -> {}
    }
  }

  private synchronized void attach(Bundle bundle) {
    long id = bundle.getBundleId();
    if (attached.containsKey(id) || (isShipped(bundle) && !updated.contains(id))) {
      return;
    }
    try {
      Jar jar = copy(bundle);
      attached.put(id, jar);
      recorders.forEach(it -> it.attach(jar));
    } catch (IOException | RuntimeException e) {
      LOG.warn("{} is not in the recording: {}", bundle.getSymbolicName(), e.toString());
    }
  }

  private void detach(Bundle bundle) {
    Jar jar = attached.remove(bundle.getBundleId());
    if (jar != null) {
      recorders.forEach(it -> it.detach(jar.name(), jar.version()));
    }
  }

  private Jar copy(Bundle bundle) throws IOException {
    Optional<Path> signed = signedOriginal(bundle);
    String version = bundle.getVersion().toString();
    if (signed.isPresent()) {
      byte[] bytes = Files.readAllBytes(signed.get());
      return new Jar(bundle.getSymbolicName(), version, "", () -> bytes);
    }
    // Felix's store is emptied at each start.
    Spool.Copy copy = new Spool(context.getDataFile("recorded").toPath()).of(bundle);
    return new Jar(bundle.getSymbolicName(), version, seal(copy.digest()), copy::read);
  }

  /** Without a key the jar is recorded all the same, and {@code --plugin} replays it. */
  private String seal(String digest) {
    try {
      return new Trust(context).seal(digest);
    } catch (IOException | RefusedException e) {
      LOG.warn("A recorded jar stays unsigned: {}", e.getMessage());
      return "";
    }
  }

  private Optional<Path> signedOriginal(Bundle bundle) {
    return Optional.of(bundle.getLocation())
        .filter(it -> it.startsWith(DEPLOYED) && !updated.contains(bundle.getBundleId()))
        .map(it -> it.substring(DEPLOYED.length()) + ".jar")
        .map(name -> Path.of(context.getProperty(Folders.DATA), "deployed", name))
        .filter(Files::exists);
  }
}
