package dev.underway.simulation.devices;

import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.sensing.Measurement;
import dev.underway.simulation.world.Body;
import dev.underway.simulation.world.Outage;
import dev.underway.simulation.world.Sampler;
import java.util.function.Function;

/** The driver of a simulated sensor that reads at its device's rate, except during an outage. */
final class Sensor implements Driver {
  private final DriverContext context;
  private final Sampler sampler;
  private final Outage outage;
  private final Function<Sampler.Sample, Measurement> reading;

  Sensor(
      DriverContext context,
      Body body,
      Outage outage,
      Function<Sampler.Sample, Measurement> reading) {
    this.context = context;
    this.outage = outage;
    this.reading = reading;
    sampler = new Sampler(body, context.device());
  }

  @Override
  public void poll(double time) {
    boolean works = outage.spares(time);
    for (Sampler.Sample sample : sampler.arrivedBy(time)) {
      // It is read all the same, so that an outage does not change the noise that follows.
      Measurement measurement = reading.apply(sample);
      if (works) {
        context.publish(measurement);
      }
    }
  }
}
