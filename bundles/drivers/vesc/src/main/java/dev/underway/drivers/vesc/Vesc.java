package dev.underway.drivers.vesc;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Twist;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.drivers.serial.Decoder;
import dev.underway.drivers.serial.Link;
import dev.underway.drivers.serial.PortSettings;
import dev.underway.drivers.serial.Serial;
import java.util.OptionalInt;

/** Commands one controller. Only {@link #act} feeds its timeout, so a dead cycle stops it. */
final class Vesc implements Driver {
  /** In Hz. Two controllers' replies at this rate fill two thirds of 115200 baud. */
  private static final double USUAL_RATE = 50;

  private final VescPlugin.Config config;
  private final Kinematics kinematics;
  private final boolean left;
  private final Gearing gearing;
  private final Requests requests;
  private final long cyclesPerPoll;
  private final Link link;
  private long cycles;

  Vesc(DriverContext context, Serial serial) {
    config = context.parameters(VescPlugin.Config.class);
    kinematics = context.vehicle().kinematics();
    left = context.device().mount().y() > 0;
    if (kinematics instanceof Kinematics.Differential && context.device().mount().y() == 0) {
      throw new RefusedException("vesc takes its side from the mount's y: above zero for the left");
    }
    if (config.servoMin() >= config.servoMax()) {
      throw new RefusedException("servo_min must be below servo_max");
    }
    gearing = Gearing.of(config, context.device());
    cyclesPerPoll = cyclesPerPoll(context, config.timeout());
    OptionalInt id = config.canId() < 0 ? OptionalInt.empty() : OptionalInt.of(config.canId());
    requests = new Requests(config.direct() ? OptionalInt.empty() : id);
    Telemetry telemetry = new Telemetry(context, id, requests, gearing);
    link = serial.open(context, port(config), Reply::codec, telemetry);
  }

  @Override
  public void act(Command command) {
    link.send("speed", drive(speed(kinematics.motion(command))));
    if (kinematics instanceof Kinematics.Ackermann) {
      link.send("steering", requests.servo(servo(command)));
    }
    if (cycles++ % cyclesPerPoll == 0) {
      link.send("values", requests.values());
    }
  }

  @Override
  public void close() {
    link.close(drive(0));
  }

  @Override
  public void handOver() {
    link.close();
  }

  private double speed(Twist motion) {
    if (kinematics instanceof Kinematics.Differential sides) {
      return left ? sides.left(motion) : sides.right(motion);
    }
    return motion.speed();
  }

  private byte[] drive(double speed) {
    return speed == 0 && config.brakeCurrent() > 0
        ? requests.brake(config.brakeCurrent())
        : requests.speed(gearing.erpm(speed));
  }

  private double servo(Command command) {
    Command own =
        command instanceof Command.Steering
            ? command
            : kinematics.command(kinematics.motion(command));
    double position = config.servoCentre() + config.servoGain() * ((Command.Steering) own).angle();
    return Math.max(config.servoMin(), Math.min(position, config.servoMax()));
  }

  private static PortSettings port(VescPlugin.Config config) {
    PortSettings port = PortSettings.of(config);
    if (config.canId() < 0) {
      return port;
    }
    return port.sharedAs(config.direct() ? "the direct controller" : "CAN id " + config.canId());
  }

  private static long cyclesPerPoll(DriverContext context, double timeout) {
    double rate = context.device().rate() > 0 ? context.device().rate() : USUAL_RATE;
    long cycles = Math.max(1, Math.round(1 / (rate * context.period())));
    if (cycles * context.period() >= timeout) {
      throw new RefusedException(
          "it is polled every %s s, which is no sooner than its timeout; raise the rate or the timeout"
              .formatted(Decoder.cell(cycles * context.period(), 3)));
    }
    return cycles;
  }
}
