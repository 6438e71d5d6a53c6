package dev.underway.behaviors.lanes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Message;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Mount;
import dev.underway.behaviors.lanes.Light.Approach;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cars that come to one crossing again and again. Every step checks that at most one is let in. */
class LightTest {
  private static final double PERIOD = 0.05;
  private static final int CARS = 4;

  /** A car's places, a step apart: it asks from 0 on, and starts again from further back. */
  private static final int LINE = 6;

  private static final int EXIT = 16;

  private final List<Car> cars = new ArrayList<>();
  private Random random = new Random(1);
  private double loss;
  private double delay = 0.1;
  private double time;

  private record Flight(double arrival, Measurement message) {}

  private final class Car {
    final String name = "car-" + cars.size();
    final double clock = 100 * random.nextDouble();
    final List<Flight> incoming = new ArrayList<>();
    Light light;
    int place;
    int passes;
    boolean green;
    boolean silent;
    boolean stalled;

    Car(int fleet) {
      light = new Light(name, "x", fleet, clock, false);
    }

    boolean isInside() {
      return place > LINE;
    }

    void swap() {
      light = new Light(name, "x", CARS, clock + time, false);
    }

    void step() {
      List<Measurement> heard =
          incoming.stream().filter(it -> it.arrival() <= time).map(Flight::message).toList();
      incoming.removeIf(it -> it.arrival() <= time);
      Approach approach = new Approach(place >= 0, place >= LINE, isInside());
      green = light.step(clock + time, heard, approach, this::send);
      if (!stalled && (green || place < LINE) && ++place == EXIT) {
        place = -random.nextInt(20);
        passes++;
      }
    }

    /** Each listener may get it not at all, once or twice. */
    void send(Message message) {
      Measurement heard =
          new Measurement(
              Message.heard(message.kind()),
              "radio",
              Mount.CENTRE,
              0,
              name,
              message.values(),
              Numbers.NONE);
      for (Car other : cars) {
        if (other != this
            && !silent
            && !other.silent
            && (message.to().isEmpty() || message.to().equals(other.name))
            && random.nextDouble() >= loss) {
          for (int copies = random.nextInt(10) == 0 ? 2 : 1; copies > 0; copies--) {
            other.incoming.add(new Flight(time + delay * random.nextDouble(), heard));
          }
        }
      }
    }
  }

  private void place(int count, int fleet) {
    cars.clear();
    time = 0;
    for (int i = 0; i < count; i++) {
      cars.add(new Car(fleet));
    }
  }

  private void run(double seconds, double swapChance) {
    for (double end = time + seconds; time < end; time += PERIOD) {
      for (Car car : cars) {
        if (random.nextDouble() < swapChance) {
          car.swap();
        }
        car.step();
        if (cars.stream().filter(it -> it.green || it.isInside()).count() > 1) {
          throw new AssertionError("two cars are let in at " + time);
        }
      }
    }
  }

  private int passes() {
    return cars.stream().mapToInt(it -> it.passes).sum();
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0.1, 0, 15",
    "0.5, 0.1, 0, 5",
    "0.2, 1, 0, 3",
    "0.1, 0.3, 0.02, 3",
    "0.3, 3, 0.005, 0"
  })
  void oneGoesAtATimeAndAllGetTheirTurn(
      double lost, double late, double swapChance, int leastPasses) {
    loss = lost;
    delay = late;
    for (int seed = 1; seed <= 10; seed++) {
      random = new Random(seed);
      place(CARS, CARS);
      run(90, swapChance);
      assertThat(cars).as("seed " + seed).allMatch(it -> it.passes >= leastPasses);
    }
  }

  @Test
  void oneSilentCarKeepsAllLightsRedUntilItIsHeard() {
    place(CARS, CARS);
    cars.get(2).silent = true;
    run(30, 0);
    assertThat(passes()).isZero();
    cars.get(2).silent = false;
    run(10, 0);
    assertThat(cars).allMatch(it -> it.passes > 0);
  }

  @Test
  void consentRunsOutUnlessItIsRenewed() {
    place(2, 2);
    Car asking = cars.get(0);
    cars.forEach(it -> it.stalled = true);
    cars.get(1).place = -1;
    run(5, 0);
    assertThat(asking.green).isTrue();
    asking.silent = true;
    run(Light.LEASE, 0);
    assertThat(asking.green).isFalse();
  }

  @Test
  void aCarThatDiesInsideKeepsTheOthersOutThroughSwapsAndSilence() {
    place(CARS, CARS);
    Car dead = cars.get(1);
    while (!dead.isInside()) {
      run(PERIOD, 0);
    }
    dead.stalled = true;
    int before = passes();
    run(20, 0.01);
    dead.silent = true;
    run(20, 0.01);
    assertThat(passes()).isEqualTo(before);

    cars.remove(dead);
    cars.forEach(it -> it.light = new Light(it.name, "x", CARS - 1, it.clock + time, false));
    run(10, 0);
    assertThat(passes()).isGreaterThan(before + CARS);
  }

  @Test
  void aCarAloneGoesOnlyIfItIsToldThatItIsAlone() {
    for (int fleet = 0; fleet <= 2; fleet++) {
      place(1, fleet);
      run(5, 0);
      assertThat(passes() > 0).isEqualTo(fleet == 1);
    }
  }

  @Test
  void messagesThatAreShortOrOfAnotherCrossingOrOfTheFutureGrantNothing() {
    Light light = new Light("me", "x", 2, 0, false);
    Approach waiting = new Approach(true, true, false);
    int x = "x".hashCode();
    for (Numbers values :
        List.of(Numbers.NONE, Numbers.of(x), Numbers.of(x + 1, 1), Numbers.of(x, 9))) {
      assertThat(light.step(2, consent(values), waiting, it -> {})).isFalse();
    }
    assertThat(light.step(2, consent(Numbers.of(x, 1)), waiting, it -> {})).isTrue();
  }

  private static List<Measurement> consent(Numbers values) {
    return List.of(
        new Measurement(
            Message.heard("crossing-consent"),
            "radio",
            Mount.CENTRE,
            0,
            "other",
            values,
            Numbers.NONE));
  }
}
