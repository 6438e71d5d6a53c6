package dev.underway.kernel.cycle;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Twist;
import dev.underway.api.operations.Slot;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Described;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Instance;
import dev.underway.api.vehicle.Limits;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What differs between the slots: how an instance is made and asked, and which answers are
 * nonsense.
 *
 * @param <A> the answer
 */
interface Role<A> {
  Slot slot();

  Instance create(Described plugin, Context context);

  /** Whether a plugin has anything to answer in this cycle. */
  boolean isAsked(Description plugin, Question question);

  /**
   * Steps an instance and checks its answer.
   *
   * @param previous its answer in the cycle before, if it gave one
   * @return empty if it does not know
   * @throws RefusedException if the answer is nonsense
   */
  Optional<A> ask(
      Instance instance, Description plugin, Cycle cycle, Question question, Optional<A> previous);

  static <T> T notNull(@Nullable T answer) {
    if (answer == null) {
      throw new RefusedException("returned null");
    }
    return answer;
  }

  /** Refuses a motion that is not finite, or far beyond what the vehicle can do. */
  static void checkMotion(Twist motion, Limits limits) {
    if (!motion.isFinite()) {
      throw new RefusedException("returned NaN or infinity: " + motion);
    }
    // A law with no limiter of its own may well ask for a few times what the guard allows.
    if (Math.abs(motion.speed()) > 10 * limits.speed()
        || Math.abs(motion.turnRate()) > Math.min(100, 20 * limits.turnRate())) {
      throw new RefusedException("returned a wild value: " + motion);
    }
  }
}
