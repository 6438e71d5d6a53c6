package dev.underway.deploy.service;

import dev.underway.api.RefusedException;
import dev.underway.deploy.Deployments;
import dev.underway.deploy.install.Installer;
import dev.underway.kernel.Kernel;
import dev.underway.kernel.Pace;
import dev.underway.kernel.Run;
import dev.underway.kernel.VehicleSetup;
import dev.underway.probation.Probation;
import dev.underway.tools.cli.jobs.Folders;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.runtime.ServiceComponentRuntime;

/**
 * The kernel, with the data folder's record laid over each setup before the first cycle. It
 * outranks the plain kernel, so every command that drives a vehicle gets it. A replay is of another
 * drive, and is left alone.
 */
@Component(property = {"service.ranking:Integer=1", "restoring=true"})
public final class RestoringKernel implements Kernel {
  private final BundleContext context;
  private final Kernel kernel;
  private final Installer installer;
  private @Nullable Depot depot;

  /** Dynamic, so that a running vehicle's record outlives an update of that bundle. */
  @Reference(cardinality = ReferenceCardinality.OPTIONAL)
  volatile @Nullable Probation probation;

  @Activate
  public RestoringKernel(
      BundleContext context,
      @Reference(target = "(!(restoring=true))") Kernel kernel,
      @Reference ServiceComponentRuntime components) {
    this.context = context;
    this.kernel = kernel;
    this.installer = new Installer(context, components);
  }

  @Override
  public Run prepare(List<VehicleSetup> vehicles, Pace pace, long seed) {
    String data = context.getProperty(Folders.DATA);
    if (data == null || !(pace instanceof Pace.RealTime || pace instanceof Pace.Lockstep)) {
      return kernel.prepare(vehicles, pace, seed);
    }
    return depot(Path.of(data)).prepare(vehicles, setups -> kernel.prepare(setups, pace, seed));
  }

  private synchronized Depot depot(Path data) {
    if (depot == null) {
      depot = new Depot(data, installer, this::probation);
      context.registerService(Deployments.class, depot, null);
    }
    return depot;
  }

  private Probation probation() {
    return Optional.ofNullable(probation)
        .orElseThrow(() -> new RefusedException("the probation bundle is not running"));
  }
}
