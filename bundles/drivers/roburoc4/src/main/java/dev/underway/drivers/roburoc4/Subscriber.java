package dev.underway.drivers.roburoc4;

import dev.underway.api.plugin.DriverContext;
import dev.underway.api.plugin.Health;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Device;
import dev.underway.drivers.serial.Handler;
import dev.underway.drivers.serial.Link;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the robot reporting, and turns its reports into measurements. */
final class Subscriber implements Handler<Report> {
  /**
   * Datagrams get lost and robots restart, so what is silent for this many s is asked for again.
   */
  private static final double PATIENCE = 1;

  /** The longest gap in s across which speeds still tell the distance. */
  private static final double LONGEST_GAP = 0.5;

  private static final double USUAL_SIGMA = 0.02;
  private static final int BATTERY_CYCLES = 50;
  private static final int TELEMETER_CYCLES = 10;

  private final DriverContext context;
  private final Device device;
  private final double scale;
  private final double halfTrack;
  private final double timeout;
  private final Request drive;
  private final Request battery = new Request(Pure.subscribe(Pure.BATTERY, BATTERY_CYCLES));
  private final Request distances = new Request(Pure.subscribe(Pure.TELEMETERS, TELEMETER_CYCLES));
  private final Request properties = new Request(Pure.askForTelemeters());
  private List<Report.Telemeter> telemeters = List.of();
  private Report.@Nullable Drive last;
  private double driveDeadline = Double.NEGATIVE_INFINITY;
  private boolean critical;

  Subscriber(DriverContext context, double scale, double halfTrack, double timeout) {
    this.timeout = timeout;
    this.context = context;
    this.scale = scale;
    this.halfTrack = halfTrack;
    device = context.device();
    double period = device.rate() > 0 ? 1 / device.rate() : context.period();
    int cycles = (int) Math.max(1, Math.min(Math.round(period / Pure.CYCLE), 10));
    drive = new Request(Pure.subscribe(Pure.DRIVE, cycles));
  }

  @Override
  public void connected(Link link) {
    last = null;
    List.of(drive, battery, distances).forEach(request -> request.due = 0);
  }

  @Override
  public void tick(Link link, double now) {
    List.of(drive, battery, distances, properties).forEach(request -> request.sendIfDue(link, now));
  }

  @Override
  public void receive(Report report, double arrival) {
    if (report instanceof Report.Drive status) {
      drive.answer(arrival);
      driveDeadline = arrival + timeout;
      integrate(status, arrival);
    } else if (report instanceof Report.Battery status) {
      battery.answer(arrival);
      critical = status.critical();
      Numbers charge = Numbers.of(status.charge());
      context.publish(Measurement.from(device, Kinds.CHARGE, arrival, charge, Numbers.NONE));
    } else if (report instanceof Report.Distances status) {
      distances.answer(arrival);
      publish(status.metres(), arrival);
    } else if (report instanceof Report.Telemeters reply) {
      properties.due = Double.POSITIVE_INFINITY;
      telemeters = reply.all();
    }
  }

  @Override
  public Health health() {
    // The other services' reports must not hide that the drive is silent.
    if (context.now() > driveDeadline) {
      return Health.offline("the robot answers, but its drive does not");
    }
    return critical ? Health.degraded("its battery is critical") : Health.ONLINE;
  }

  /** The robot's own count of cycles times each step, since the network's delay varies. */
  private void integrate(Report.Drive status, double arrival) {
    Report.Drive before = last;
    double seconds = before == null ? 0 : (status.cycles() - before.cycles()) * Pure.CYCLE;
    if (before == null || Math.abs(seconds) > LONGEST_GAP) {
      last = status;
    } else if (seconds > 0) {
      last = status;
      double weight = scale * seconds / 2;
      Numbers step =
          Numbers.of(
              (before.motion().speed() + status.motion().speed()) * weight,
              (before.motion().turnRate() + status.motion().turnRate()) * weight);
      double sigma = (device.sigma() > 0 ? device.sigma() : USUAL_SIGMA) * seconds;
      Numbers variances = Numbers.of(sigma * sigma, sigma * sigma / (halfTrack * halfTrack));
      context.publish(Measurement.from(device, Kinds.ODOMETRY, arrival, step, variances));
    }
  }

  private void publish(Numbers metres, double arrival) {
    for (int i = 0; i < Math.min(metres.size(), telemeters.size()); i++) {
      Report.Telemeter telemeter = telemeters.get(i);
      if (metres.get(i) >= 0) {
        Numbers values = Numbers.of(Math.min(metres.get(i), telemeter.reach()), telemeter.reach());
        String sensor = device.name() + "-telemeter-" + (i + 1);
        double time = arrival - device.latency();
        context.publish(
            new Measurement(
                Kinds.PROXIMITY, sensor, telemeter.mount(), time, "", values, Numbers.NONE));
      }
    }
  }

  /** A datagram that is sent until it has an effect. */
  private static final class Request {
    private final byte[] datagram;
    private double due;

    Request(byte[] datagram) {
      this.datagram = datagram;
    }

    void sendIfDue(Link link, double now) {
      if (now >= due && link.append(datagram)) {
        due = now + PATIENCE;
      }
    }

    void answer(double now) {
      due = now + PATIENCE;
    }
  }
}
