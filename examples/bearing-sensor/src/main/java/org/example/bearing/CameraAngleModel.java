package org.example.bearing;

import dev.underway.api.geometry.Pose;
import dev.underway.api.sensing.Bias;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.MeasurementModel;
import dev.underway.api.sensing.Numbers;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Tells the filters what a camera would read from a given pose. */
@Component
public final class CameraAngleModel implements MeasurementModel {
  /** The angle in rad from the camera's axis to the target landmark, positive to the left. */
  static final String KIND = "camera-angle";

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public boolean isAngle(int index) {
    return true;
  }

  /** No camera is mounted quite straight. The filter learns by how much, from within about 1°. */
  @Override
  public List<Bias.Prior> biases(Measurement reading) {
    return List.of(new Bias.Prior(skew(reading), 0, 0.02, 0));
  }

  @Override
  public Optional<Numbers> predict(Measurement reading, State state) {
    Pose camera = reading.mount().on(state.pose());
    return Optional.ofNullable(state.site().anchors().get(reading.target()))
        .map(landmark -> camera.toBody(landmark.position()).direction().radians())
        .map(angle -> Numbers.of(angle + state.bias(skew(reading))));
  }

  private static String skew(Measurement reading) {
    return reading.sensor() + ".skew";
  }
}
