package dev.underway.tools.runner;

import dev.underway.api.operations.Operations;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.kernel.Kernel;
import dev.underway.kernel.Pace;
import dev.underway.kernel.Run;
import dev.underway.kernel.VehicleSetup;
import dev.underway.tools.calibration.Calibrator;
import dev.underway.tools.calibration.SavedCalibration;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A kernel whose vehicles start with their saved calibration, and can find a new one. */
final class Calibrating implements Kernel, AutoCloseable {
  private final Kernel kernel;
  private final Path data;
  private final Consumer<String> report;
  private final List<Calibrator> calibrators = new ArrayList<>();

  Calibrating(Kernel kernel, Path data, Consumer<String> report) {
    this.kernel = kernel;
    this.data = data;
    this.report = line -> report.accept("calibration: " + line);
  }

  @Override
  public Run prepare(List<VehicleSetup> vehicles, Pace pace, long seed) {
    Run run = kernel.prepare(vehicles.stream().map(this::calibrated).toList(), pace, seed);
    for (Operations operations : run.vehicles()) {
      Vehicle vehicle = operations.vehicle();
      Calibrator calibrator = new Calibrator(vehicle, saved(vehicle), report);
      calibrators.add(calibrator);
      operations.observe(calibrator);
    }
    return run;
  }

  /** Call it once the run is closed. */
  @Override
  public void close() {
    calibrators.forEach(Calibrator::close);
  }

  private VehicleSetup calibrated(VehicleSetup setup) {
    SavedCalibration saved = saved(setup.vehicle());
    Vehicle vehicle = saved.applyTo(setup.vehicle());
    if (!vehicle.equals(setup.vehicle())) {
      report.accept("using " + saved.file());
    }
    return new VehicleSetup(
        vehicle,
        setup.site(),
        setup.drivers(),
        setup.plugins(),
        setup.parameters(),
        setup.swaps(),
        setup.mission(),
        setup.start(),
        setup.departure());
  }

  private SavedCalibration saved(Vehicle vehicle) {
    return new SavedCalibration(data, vehicle.name());
  }
}
