package dev.underway.kernel.osgi;

import dev.underway.api.operations.Operations;
import dev.underway.kernel.Guard;
import dev.underway.kernel.Kernel;
import dev.underway.kernel.Pace;
import dev.underway.kernel.Run;
import dev.underway.kernel.VehicleSetup;
import dev.underway.kernel.catalog.Catalog;
import dev.underway.kernel.catalog.Schema;
import dev.underway.kernel.cycle.KernelConfig;
import dev.underway.kernel.cycle.Loop;
import dev.underway.kernel.cycle.Platform;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** The kernel as a service, running whatever plugins the framework holds. */
@Component
public final class KernelService implements Kernel {
  private final BundleContext context;
  private final Platform platform;
  private final PluginTracker plugins;

  @Activate
  public KernelService(BundleContext context, @Reference Guard.Provider guards) {
    this.context = context;
    Schema guardSchema = guards.describe().config().map(Schemas::of).orElse(Schema.EMPTY);
    platform = new Platform(new Catalog(), guards, guardSchema, Schemas.of(KernelConfig.class));
    Preloader.load(getClass(), "dev.underway.kernel");
    Preloader.load(guards.getClass(), guards.getClass().getPackageName());
    plugins = new PluginTracker(context, platform.catalog());
  }

  @Deactivate
  void deactivate() {
    plugins.close();
  }

  @Override
  public Run prepare(List<VehicleSetup> vehicles, Pace pace, long seed) {
    List<ServiceRegistration<?>> services = new ArrayList<>();
    Run run =
        new Loop(platform, vehicles, pace, seed, () -> services.forEach(KernelService::withdraw));
    for (Operations vehicle : run.vehicles()) {
      Map<String, String> properties = Map.of(Operations.VEHICLE, vehicle.vehicle().name());
      services.add(
          context.registerService(
              Operations.class, vehicle, FrameworkUtil.asDictionary(properties)));
    }
    return run;
  }

  private static void withdraw(ServiceRegistration<?> service) {
    try {
      service.unregister();
    } catch (IllegalStateException gone) {
      // The kernel's bundle was stopped under a running vehicle, and took the service with it.
    }
  }
}
