package dev.underway.simulation.world;

import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;

/**
 * One body's randomness, by name. So a device that is added or made again disturbs no other. It
 * uses {@link Random}, whose algorithms are the same in every release of Java.
 */
public final class Chance {
  private final long seed;
  private final String owner;
  private final Map<String, Random> streams = new ConcurrentHashMap<>();

  Chance(long seed, String owner) {
    this.seed = seed;
    this.owner = owner;
  }

  /** A value between two bounds, which is the same whenever it is asked for. */
  public double drawn(String name, double least, double most) {
    return least + (most - least) * fresh(name).nextDouble();
  }

  /** A stream that goes on where it was left. */
  public Random stream(String name) {
    return streams.computeIfAbsent(name, this::fresh);
  }

  private Random fresh(String name) {
    // Random starts alike from neighbouring seeds, so they are scrambled first.
    long scrambled = new SplittableRandom(seed).nextLong() + (owner + "/" + name).hashCode();
    return new Random(new SplittableRandom(scrambled).nextLong());
  }
}
