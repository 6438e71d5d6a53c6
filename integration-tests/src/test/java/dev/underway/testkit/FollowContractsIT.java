package dev.underway.testkit;

import dev.underway.api.plugin.Described;
import dev.underway.simulation.world.World;
import org.junit.jupiter.api.Test;

/** FollowMe's plugins keep the contract, on the cars that have the sensors which they need. */
class FollowContractsIT {
  @Test
  void onTheLeader() {
    Trial leader = Trial.drive("follow:leader");
    Contract.check(plugin("inertial"), leader);
    Contract.check(plugin("lead"), leader);
    Contract.check(plugin("fuzzy"), leader);
  }

  @Test
  void onAFollowerThatHearsNobody() {
    Contract.check(plugin("mimic"), Trial.drive("follow:follower").duration(10));
  }

  private static Described plugin(String name) {
    try (Services services = new Services()) {
      services.offer(new World(1));
      return services.plugins().stream()
          .filter(it -> it.describe().name().equals(name))
          .findFirst()
          .orElseThrow();
    }
  }
}
