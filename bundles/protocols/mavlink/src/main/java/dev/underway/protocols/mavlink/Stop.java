package dev.underway.protocols.mavlink;

import dev.underway.api.geometry.Point;

/**
 * A point of a route.
 *
 * @param speed on the leg that leads to it, in m/s
 * @param seq the item that it stands for, or {@link #NO_ITEM}
 */
record Stop(Point point, double speed, int seq) {
  static final int NO_ITEM = -1;

  boolean isItem() {
    return seq != NO_ITEM;
  }
}
