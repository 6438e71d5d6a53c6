package dev.underway.drivers.nmea;

import dev.underway.drivers.nmea.Report.Details;
import dev.underway.drivers.nmea.Report.Errors;
import dev.underway.drivers.nmea.Report.Place;
import dev.underway.drivers.nmea.Report.Position;
import dev.underway.drivers.nmea.Report.Satellites;
import dev.underway.drivers.nmea.Report.Source;
import dev.underway.drivers.nmea.Report.Velocity;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** What a receiver has said so far about one instant. */
final class Epoch {
  private static final int MOST_POSITIONS = 16;
  private static final int MOST_SATELLITES = 100;

  /** When its first sentence came, in s on the vehicle's clock. */
  final double arrival;

  private final Quality before;
  private final List<Position> positions = new ArrayList<>();
  private final Set<Source> types = EnumSet.noneOf(Source.class);
  private final Set<String> satellites = new TreeSet<>();
  private double hdop = Double.NaN;
  private Optional<Velocity> velocity = Optional.empty();
  private Optional<Errors> errors = Optional.empty();
  private int time = Report.NO_TIME;

  /** With the quality of the epoch before it. */
  Epoch(double arrival, Quality before) {
    this.arrival = arrival;
    this.before = before;
  }

  int time() {
    return time;
  }

  Set<Source> types() {
    return Collections.unmodifiableSet(types);
  }

  Optional<Velocity> velocity() {
    return velocity;
  }

  /**
   * Whether a position is about this instant. Some receivers give no time, or whole seconds at 5
   * Hz, and then only a sentence that comes again tells epochs apart.
   */
  boolean covers(Position next) {
    boolean timed = time != Report.NO_TIME && next.time() != Report.NO_TIME;
    if (timed && next.time() != time) {
      return false;
    }
    return positions.stream()
        .filter(known -> known.address().equals(next.address()))
        .allMatch(known -> timed && known.place().equals(next.place()));
  }

  void add(Position position) {
    if (positions.size() < MOST_POSITIONS && !positions.contains(position)) {
      positions.add(position);
      positions.sort(Comparator.comparing(Position::type));
      types.add(position.type());
      time = Math.max(time, position.time());
    }
  }

  /** One with this epoch's time on it is better than one that merely came now. */
  void add(Velocity next) {
    if (next.time() == Report.NO_TIME ? velocity.isEmpty() : next.time() == time) {
      velocity = Optional.of(next);
    }
  }

  void add(Errors next) {
    errors = Optional.of(next);
    if (next.time() == time) {
      types.add(Source.GST);
    }
  }

  void add(Satellites next) {
    if (satellites.size() < MOST_SATELLITES) {
      satellites.addAll(next.ids());
    }
    hdop = Double.isNaN(hdop) ? next.hdop() : hdop;
  }

  /** The quality is the best judge's, and the place is the one with the most digits. */
  Optional<Fix> fix() {
    List<Position> valid = positions.stream().filter(it -> it.place().isPresent()).toList();
    if (valid.isEmpty() || isMadeUp()) {
      return Optional.empty();
    }
    Position judge = valid.get(0);
    Place place =
        valid.stream()
            .flatMap(it -> it.place().stream())
            .min(Comparator.comparingDouble(Place::resolution))
            .orElseThrow();
    // The errors of an earlier epoch say nothing of a fix of another quality.
    Optional<Errors> usable = errors.filter(it -> it.time() == time || judge.quality() == before);
    return Optional.of(new Fix(time, place, judge.quality(), filled(judge.details()), usable));
  }

  /** An old RMC calls dead reckoning valid, and only the GGA beside it tells. */
  private boolean isMadeUp() {
    return positions.get(0).quality() == Quality.MADE_UP;
  }

  private Details filled(Details given) {
    boolean counted = !Double.isNaN(given.satellites()) || satellites.isEmpty();
    return new Details(
        counted ? given.satellites() : satellites.size(),
        Double.isNaN(given.hdop()) ? hdop : given.hdop(),
        given.altitude(),
        given.separation(),
        given.age());
  }
}
