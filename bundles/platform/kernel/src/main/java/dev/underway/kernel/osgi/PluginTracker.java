package dev.underway.kernel.osgi;

import dev.underway.api.RefusedException;
import dev.underway.api.sensing.MeasurementModel;
import dev.underway.kernel.catalog.Catalog;
import dev.underway.kernel.catalog.ContainedModel;
import dev.underway.kernel.catalog.Faults;
import dev.underway.kernel.catalog.Installed;
import dev.underway.kernel.catalog.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.util.tracker.ServiceTracker;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the catalog in step with the framework's services, on the threads that change them. */
final class PluginTracker {
  private static final Logger LOG = LoggerFactory.getLogger(PluginTracker.class);

  private final List<ServiceTracker<?, ?>> trackers = new ArrayList<>();

  PluginTracker(BundleContext context, Catalog catalog) {
    for (Kind kind : Kind.values()) {
      track(
          context,
          kind.service(),
          (service, bundle) -> {
            Installed plugin = new Installed(kind, service, bundle.getVersion(), Schemas::of);
            catalog.add(plugin);
            return () -> catalog.remove(plugin);
          });
    }
    track(
        context,
        MeasurementModel.class,
        (service, bundle) -> {
          ContainedModel model =
              new ContainedModel(service, bundle.getSymbolicName() + "@" + bundle.getVersion());
          catalog.add(model);
          return () -> catalog.remove(model);
        });
  }

  void close() {
    trackers.forEach(ServiceTracker::close);
  }

  /** Follows one type of service. Admitting one gives the way to remove it again. */
  private <S> void track(
      BundleContext context, Class<S> type, BiFunction<S, Bundle, Runnable> admit) {
    ServiceTracker<S, Runnable> tracker =
        new ServiceTracker<>(context, type, null) {
          @Override
          public @Nullable Runnable addingService(ServiceReference<S> reference) {
            String bundle = reference.getBundle().getSymbolicName();
            try {
              S service = context.getService(reference);
              if (service == null) {
                throw new RefusedException("could not be activated");
              }
              Preloader.load(service.getClass(), service.getClass().getPackageName());
              return admit.apply(service, reference.getBundle());
            } catch (Throwable thrown) {
              LOG.warn("A plugin of {} is left out: {}", bundle, Faults.describe(thrown));
              context.ungetService(reference);
              return null;
            }
          }

          @Override
          public void removedService(ServiceReference<S> reference, Runnable removal) {
            removal.run();
            context.ungetService(reference);
          }
        };
    trackers.add(tracker);
    tracker.open();
  }
}
