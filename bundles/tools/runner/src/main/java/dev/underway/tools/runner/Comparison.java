package dev.underway.tools.runner;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Twist;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Slot;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.recorder.Entry;
import dev.underway.recorder.TruePose;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** How the cycles of a replay differ from the recorded ones. */
final class Comparison {
  private record Aspect(String name, Function<CycleRecord, Object> of) {}

  /** In the order of the cycle, so that the first to differ is nearest to the cause. */
  private static final List<Aspect> ASPECTS =
      List.of(
          new Aspect("the estimate", CycleRecord::estimate),
          new Aspect("the behavior's reference", it -> it.guidance().reference()),
          new Aspect("the progress on the route", it -> it.guidance().progress()),
          new Aspect("the controller's command", CycleRecord::requested),
          new Aspect("the messages to other vehicles", CycleRecord::messages),
          new Aspect("the mode", CycleRecord::mode),
          new Aspect("the guard's command", CycleRecord::command));

  /** Of the recorded estimate, from the truth, in m. */
  final Errors recordedPosition = new Errors();

  /** Between the two estimates, in m. */
  final Errors position = new Errors();

  /** Between the two controllers' commands, in m/s. */
  final Errors speed = new Errors();

  /** Likewise, in rad/s. */
  final Errors turnRate = new Errors();

  private final Kinematics kinematics;
  private Optional<String> first = Optional.empty();
  private long cycles;
  private long differing;

  Comparison(Kinematics kinematics) {
    this.kinematics = kinematics;
  }

  /** Records compare their doubles by their bits. */
  void add(Entry entry, CycleRecord computed) {
    CycleRecord recorded = entry.cycle();
    Optional<Aspect> aspect =
        ASPECTS.stream()
            .filter(it -> !it.of().apply(recorded).equals(it.of().apply(computed)))
            .findFirst();
    cycles++;
    differing += aspect.isPresent() ? 1 : 0;
    first = first.or(() -> aspect.map(it -> describe(it, recorded, computed)));
    distance(place(recorded), entry.truth().map(TruePose::position))
        .ifPresent(recordedPosition::add);
    distance(place(recorded), place(computed)).ifPresent(position::add);
    Twist then = kinematics.motion(recorded.requested());
    Twist now = kinematics.motion(computed.requested());
    speed.add(Math.abs(now.speed() - then.speed()));
    turnRate.add(Math.abs(now.turnRate() - then.turnRate()));
  }

  boolean isIdentical() {
    return differing == 0;
  }

  /** Where the first difference is, and in what. */
  Optional<String> first() {
    return first;
  }

  long cycles() {
    return cycles;
  }

  long differing() {
    return differing;
  }

  private static String describe(Aspect aspect, CycleRecord recorded, CycleRecord computed) {
    StringBuilder text = new StringBuilder();
    text.append(
        "cycle %d (%s), in %s"
            .formatted(recorded.number(), Words.seconds(recorded.time()), aspect.name()));
    for (Slot slot : Slot.values()) {
      String then = Objects.toString(recorded.active().get(slot), "none");
      String now = Objects.toString(computed.active().get(slot), "none");
      text.append(then.equals(now) ? "" : ", with %s for %s".formatted(now, then));
    }
    return text.toString();
  }

  private static Optional<Point> place(CycleRecord record) {
    return record.estimate().map(it -> it.pose().position());
  }

  private static Optional<Double> distance(Optional<Point> from, Optional<Point> to) {
    return from.flatMap(it -> to.map(it::distanceTo));
  }
}
