package dev.underway.simulation.devices;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.geometry.Polygon;
import dev.underway.api.plugin.Bulletin;
import dev.underway.api.plugin.Context;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Limits;
import dev.underway.api.vehicle.Mount;
import dev.underway.api.vehicle.Site;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.math.radio.TimeSlots;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

/** Tags with time slots on one channel. */
class RangingChannelTest {
  private final RangingChannel channel = new RangingChannel();
  private final List<Car> cars = new ArrayList<>();
  private int cycle;

  private record Made(Vehicle vehicle, Site site, double period, RandomGenerator random)
      implements Context {}

  private final class Car {
    final String name;
    final double clock;
    final TimeSlots slots;
    final RangingChannel.User user;
    boolean hasRadio = true;
    int good;
    int lost;

    Car(String name, double clock) {
      this.name = name;
      this.clock = clock;
      Vehicle vehicle =
          new Vehicle(
              name,
              new Kinematics.Ackermann(0.33, 0.42),
              new Limits(5, 3, 3, 9, 4),
              Polygon.rectangle(0.5, 0.3),
              List.of());
      slots = new TimeSlots(new Made(vehicle, Site.UNKNOWN, 0.01, new Random(cars.size())), 0);
      user = channel.join(slots, 0, cycle / 100.0 - TimeSlots.EXCHANGE);
      cars.add(this);
    }

    void step(double time) {
      for (RangingChannel.Request request : user.endedBy(time)) {
        good += request.spoiled ? 0 : 1;
        lost += request.spoiled ? 1 : 0;
        slots.ended(time, !request.spoiled);
      }
      List<Measurement> heard = new ArrayList<>(List.of(heard(Kinds.CLOCK, "", Numbers.of(clock))));
      cars.stream()
          .filter(other -> other != this && hasRadio && other.hasRadio)
          .forEach(other -> heard.add(heard(Kinds.NEIGHBOUR, other.name, Numbers.NONE)));
      slots.hear(new Bulletin(time, heard, Optional.empty(), List.of()));
    }
  }

  private static Measurement heard(String kind, String from, Numbers values) {
    return new Measurement(kind, "radio", Mount.CENTRE, 0, from, values, Numbers.NONE);
  }

  /** Counts anew. */
  private void run(int seconds) {
    for (Car car : cars) {
      car.good = 0;
      car.lost = 0;
    }
    for (int last = cycle + 100 * seconds; cycle < last; cycle++) {
      cars.forEach(car -> car.step(cycle / 100.0));
    }
  }

  private void allGet(int perSecond) {
    run(3);
    assertThat(cars).allMatch(it -> it.lost == 0 && Math.abs(it.good - 3 * perSecond) <= 1);
  }

  @Test
  void theSlotsAdaptAsCarsComeAndGoThoughTheirClocksDiffer() {
    Car first = new Car("m", 900);
    allGet(40);

    Car second = new Car("z", 900.004);
    Car third = new Car("a", 900.001);
    run(1);
    assertThat(second.lost).isPositive();
    allGet(11);

    for (Car leaving : List.of(second, third)) {
      leaving.user.leave();
      cars.remove(leaving);
    }
    run(31);
    allGet(40);
    assertThat(first.good).isEqualTo(120);
  }

  @Test
  void clocksThatAreFurtherApartThanTheGuardSpoilBothRequests() {
    Car early = new Car("b", 0.006);
    Car late = new Car("a", 0);
    run(1);
    run(3);
    assertThat(List.of(early.lost, late.lost)).containsOnly(50);
  }

  @Test
  void theSlotsOutlastAShortOutageOfAllRadios() {
    List<Car> all = List.of(new Car("a", 5), new Car("b", 5), new Car("c", 5));
    run(1);
    all.forEach(it -> it.hasRadio = false);
    run(20);
    allGet(11);
  }

  @Test
  void aCarWithNoRadioLeavesTheOthersMostOfTheirRanges() {
    List<Car> others = List.of(new Car("a", 5), new Car("b", 5), new Car("c", 5));
    new Car("deaf", 0).hasRadio = false;
    run(1);
    run(10);
    assertThat(others).allMatch(it -> it.good > 80);
  }
}
