/**
 * The provider of {@code tcp://} and {@code udp://} ports. It only calls out, and never listens.
 */
@NullMarked
package dev.underway.drivers.network;

import org.jspecify.annotations.NullMarked;
