package dev.underway.behaviors.mimic;

import dev.underway.api.guidance.Guidance;
import dev.underway.api.guidance.Progress;
import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Behavior;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.behaviors.mimic.MimicPlugin.Config;
import dev.underway.math.radio.MovementPacket;
import dev.underway.math.radio.MovementPacket.Field;
import java.util.Optional;

/** Holds the leader's last word until the next, and stops if none comes. */
final class Mimic implements Behavior {
  private record Word(String sender, double time, MovementPacket packet) {}

  private final double topSpeed;
  private final Broadcast broadcast;
  private Optional<Word> last = Optional.empty();

  Mimic(Vehicle vehicle) {
    topSpeed = vehicle.limits().speed();
    broadcast = new Broadcast(vehicle.kinematics(), false);
  }

  @Override
  public Guidance step(Cycle cycle, Estimate estimate) {
    Config config = cycle.parameters(Config.class);
    last = last.filter(it -> config.leader().isEmpty() || it.sender().equals(config.leader()));
    cycle.measurements().forEach(it -> hear(it, config.leader()));
    Optional<Word> fresh = last.filter(it -> cycle.time() - it.time() <= config.timeout());
    Reference reference = fresh.map(it -> copy(it.packet())).orElse(Reference.HALT);
    cycle.signal("hears_leader", fresh.isPresent() ? 1 : 0);
    cycle.send(broadcast.next(cycle, estimate, reference).message());
    if (cycle.mission().isPresent()) {
      return new Guidance(reference, cycle.progress());
    }
    boolean over =
        last.filter(it -> it.packet().get(Field.DEBUG) == Broadcast.FINISHED).isPresent();
    double along =
        cycle.progress().along() + Math.abs(estimate.velocity().speed()) * cycle.elapsed();
    return new Guidance(
        reference, new Progress(over ? Progress.Stage.FINISHED : Progress.Stage.DRIVING, 0, along));
  }

  /** It keeps to one leader, even through a silence, and a packet that was overtaken is dropped. */
  private void hear(Measurement heard, String named) {
    String leader = last.map(Word::sender).orElse(named);
    if ((leader.isEmpty() || leader.equals(heard.target()))
        && last.filter(it -> it.time() > heard.time()).isEmpty()) {
      MovementPacket.of(heard)
          .filter(MovementPacket::isFromLeader)
          .ifPresent(it -> last = Optional.of(new Word(heard.target(), heard.time(), it)));
    }
  }

  private Reference copy(MovementPacket packet) {
    double speed = Math.max(-topSpeed, Math.min(packet.get(Field.VELOCITY), topSpeed));
    return new Reference.Heading(packet.heading(), speed);
  }
}
