package dev.underway.math.radio;

import dev.underway.api.sensing.Message;

/**
 * A message on the air.
 *
 * @param sender the name of the vehicle that sent it
 * @param sent when, in s on the clock that the vehicles have agreed on
 */
public record Packet(String sender, double sent, Message message) {}
