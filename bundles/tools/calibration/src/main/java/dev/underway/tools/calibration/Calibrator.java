package dev.underway.tools.calibration;

import dev.underway.api.RefusedException;
import dev.underway.api.guidance.Mode;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.vehicle.Vehicle;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Observes a vehicle's cycles, surveys each spell in the calibrate mode, and at its end reports and
 * saves what it found.
 */
public final class Calibrator implements Consumer<CycleRecord>, AutoCloseable {
  private final Vehicle vehicle;
  private final SavedCalibration saved;
  private final Consumer<String> report;
  private @Nullable Survey survey;

  /**
   * Starts with no survey.
   *
   * @param vehicle with the calibration that its drivers use
   * @param report takes lines for the operator
   */
  public Calibrator(Vehicle vehicle, SavedCalibration saved, Consumer<String> report) {
    this.vehicle = vehicle;
    this.saved = saved;
    this.report = report;
  }

  @Override
  public synchronized void accept(CycleRecord record) {
    if (record.mode() != Mode.CALIBRATE) {
      close();
      return;
    }
    if (survey == null) {
      survey = new Survey(vehicle);
    }
    survey.add(record);
  }

  /** Concludes the survey under way, if there is one, so that ending a run loses nothing. */
  @Override
  public synchronized void close() {
    if (survey == null) {
      return;
    }
    Survey.Conclusion conclusion = survey.conclude();
    survey = null;
    conclusion.lines().forEach(report);
    if (!conclusion.values().isEmpty()) {
      try {
        saved.update(conclusion.values());
        report.accept("saved in " + saved.file() + ", and used from the next start");
      } catch (IOException | RefusedException e) {
        report.accept("not saved, so copy the values to the vehicle file: " + e.getMessage());
      }
    }
  }
}
