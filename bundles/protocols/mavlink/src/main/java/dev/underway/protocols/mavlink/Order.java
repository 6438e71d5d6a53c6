package dev.underway.protocols.mavlink;

import io.dronefleet.mavlink.common.CommandInt;
import io.dronefleet.mavlink.common.CommandLong;
import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.util.EnumValue;

/**
 * A command, whether it came as COMMAND_LONG or as COMMAND_INT. Its place is as in an {@link Item}.
 */
record Order(EnumValue<MavCmd> command, float param1, float param2, int frame, int x, int y) {
  static Order of(CommandInt it) {
    return new Order(it.command(), it.param1(), it.param2(), it.frame().value(), it.x(), it.y());
  }

  static Order of(CommandLong it) {
    return new Order(
        it.command(),
        it.param1(),
        it.param2(),
        Item.GLOBAL,
        Item.whole(it.param5() * Item.PER_DEGREE),
        Item.whole(it.param6() * Item.PER_DEGREE));
  }
}
