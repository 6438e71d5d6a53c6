package dev.underway.probation.trial;

import dev.underway.api.operations.CycleRecord.ShadowOutput;
import dev.underway.api.operations.Event;
import dev.underway.probation.checks.Check;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** What is on trial, and how to make and unmake it. */
interface Change {
  /** As the subject of a sentence. */
  String name();

  List<Check> checks();

  /** How long the vehicle drives as it is, in s, before the change is made. */
  double watchTime();

  /** Starts whatever runs beside the plugins in control. */
  CompletableFuture<Void> prepare();

  /** What to tell a user when the watching starts. */
  String watching();

  /** Whether a record's shadow is the one to compare with. */
  boolean isCounterpart(ShadowOutput shadow, boolean inEffect);

  /** Whether the watching needs a shadow's answers. */
  boolean hasShadow();

  CompletableFuture<Void> make();

  /** Whether an event is the change taking effect. */
  boolean isMadeBy(Event event);

  /** What an event of anybody else's making means for the trial, if it ends it. */
  Optional<Verdict> upsetBy(Event event, boolean inEffect);

  /** Undoes the change, as far as nobody has changed the same thing since, and says what it did. */
  CompletableFuture<String> putBack(Verdict verdict);

  /** Ends what {@link #prepare} started. It never fails. */
  CompletableFuture<Void> tidy();
}
