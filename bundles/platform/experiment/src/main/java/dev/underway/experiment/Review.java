package dev.underway.experiment;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Point;
import dev.underway.api.guidance.Mission;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Event;
import dev.underway.api.vehicle.Vehicle;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides a recording's experiments again, perhaps with a truth that the vehicle lacked. */
public final class Review {
  /**
   * One experiment.
   *
   * @param started in s on the vehicle's clock
   * @param said its verdict during the drive; empty if the recording ends first
   */
  public record Finding(double started, Verdict verdict, Optional<String> said) {}

  private record Case(Minutes minutes, Judge judge) {}

  private final Vehicle vehicle;
  private final boolean expectsTruth;
  private final List<Finding> findings = new ArrayList<>();
  private final Set<String> flaws = new LinkedHashSet<>();
  private @Nullable Case open;
  private double time;

  /** Without {@code expectsTruth}, it judges by truth if an experiment's first cycle has that. */
  public Review(Vehicle vehicle, boolean expectsTruth) {
    this.vehicle = vehicle;
    this.expectsTruth = expectsTruth;
  }

  /** Takes the next cycle, with the vehicle's mission and where it really was. */
  public void add(CycleRecord record, Optional<Mission> mission, Optional<Point> truth) {
    time = record.time();
    for (Event event : record.events()) {
      if (event instanceof Event.Note note && note.subject().equals(Minutes.SUBJECT)) {
        try {
          read(note, mission, expectsTruth || truth.isPresent());
        } catch (RefusedException | IllegalArgumentException e) {
          flaws.add("an experiment is left out: " + e.getMessage());
        }
      } else if (event instanceof Event.Swap swap && open != null) {
        var unused = open.judge().takeOver(swap, time);
      }
    }
    if (open != null) {
      open.judge().follow(record, truth);
    }
  }

  /** In the order of driving. */
  public List<Finding> findings() {
    return Stream.concat(findings.stream(), unfinished().stream()).toList();
  }

  /** What could not be read. */
  public List<String> flaws() {
    return List.copyOf(flaws);
  }

  private void read(Event.Note note, Optional<Mission> mission, boolean hasTruth) {
    Minutes minutes = Minutes.of(note);
    if (open == null || !open.minutes().equals(minutes)) {
      Mission route = mission.orElseThrow(() -> new RefusedException("it has no route"));
      Judge judge = new Judge(minutes.design(), vehicle, route, hasTruth);
      unfinished().ifPresent(findings::add);
      open = new Case(minutes, judge);
    }
    if (Minutes.isEnding(note)) {
      Verdict verdict = Minutes.verdict(note, open.judge());
      findings.add(new Finding(minutes.started(), verdict, Optional.of(note.message())));
      open = null;
    } else {
      open.judge().expect(Minutes.turn(note));
    }
  }

  private Optional<Finding> unfinished() {
    if (open == null) {
      return Optional.empty();
    }
    double started = open.minutes().started();
    Verdict verdict =
        open.judge().verdict(Verdict.State.STOPPED, "the recording ends here", time - started);
    return Optional.of(new Finding(started, verdict, Optional.empty()));
  }
}
