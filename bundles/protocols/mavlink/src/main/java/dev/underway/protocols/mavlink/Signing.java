package dev.underway.protocols.mavlink;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dronefleet.mavlink.common.Ping;
import io.dronefleet.mavlink.common.Timesync;
import io.dronefleet.mavlink.protocol.MavlinkPacket;
import java.math.BigInteger;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;

/**
 * Signs what is sent, and judges what comes. The standard tells a new packet from a recorded one by
 * the date, which a vehicle with no battery in its clock does not know. So here a sender first
 * echoes a random number, in a PING or a TIMESYNC, and from then on its timestamps must rise.
 */
@SuppressWarnings("deprecation") // Stations still use what the standard has retired.
final class Signing {
  /** Timestamps count in 10 µs, from 2015. */
  private static final double PER_SECOND = 1e5;

  private static final long EPOCH_MILLIS = 1_420_070_400_000L;

  /** How far a packet may be behind its sender's clock, in s. */
  private static final double LATEST = 60;

  /** A challenge holds for so many s, and is sent again after so many. */
  private static final double CHALLENGE_LIFE = 5;

  private static final double CHALLENGE_PAUSE = 0.25;

  private final byte[] key;
  private final boolean trustDate;
  private final DoubleSupplier clock;
  private final InstantSource calendar;
  private final long started;
  private final RandomGenerator random = new SecureRandom();
  private final Map<List<Integer>, Source> sources = new HashMap<>();
  private long lastStamp;
  private double lastStamped;

  /** What is to become of a packet. */
  enum Verdict {
    ACCEPTED,
    /** It is not signed with the key. */
    FORGED,
    /** It is no newer than one that was accepted. */
    REPEATED,
    /** It may be a recording. */
    UNPROVEN
  }

  /** One system, component and link. Only a holder of the key can add one. */
  private static final class Source {
    long last = -1;

    /** Its clock less ours, in s, when it gave proof. */
    double offset = Double.POSITIVE_INFINITY;

    long nonce;
    double nonceMade = Double.NEGATIVE_INFINITY;
    double challenged = Double.NEGATIVE_INFINITY;
  }

  Signing(String passphrase, boolean trustDate, DoubleSupplier clock, InstantSource calendar) {
    this.key = keyOf(passphrase);
    this.trustDate = trustDate;
    this.clock = clock;
    this.calendar = calendar;
    started = date();
    lastStamped = clock.getAsDouble();
  }

  byte[] key() {
    return key.clone();
  }

  /** Never behind the date or a station's clock, since stations refuse what seems old. */
  long nextStamp() {
    double now = clock.getAsDouble();
    lastStamp =
        Math.max(date(), lastStamp + Math.max(1, (long) ((now - lastStamped) * PER_SECOND)));
    lastStamped = now;
    return lastStamp;
  }

  Verdict judge(Packet packet) {
    MavlinkPacket frame = packet.frame();
    if (!frame.isMavlink2() || !frame.isSigned() || !frame.validateSignature(key)) {
      return Verdict.FORGED;
    }
    Source source = sourceOf(frame);
    long stamp = frame.getSignatureTimestamp();
    if (stamp <= source.last) {
      return Verdict.REPEATED;
    }
    double now = clock.getAsDouble();
    if (stamp > nextStamp()) {
      lastStamp = stamp;
    }
    double offset = stamp / PER_SECOND - now;
    if (isDatedNow(stamp)
        || (now - source.nonceMade < CHALLENGE_LIFE && echoes(packet.message(), source.nonce))) {
      source.offset = offset;
    }
    if (offset < source.offset - LATEST) {
      return Verdict.UNPROVEN;
    }
    source.last = stamp;
    return Verdict.ACCEPTED;
  }

  /** What to send an unproven sender: QGroundControl echoes a PING, Mission Planner a TIMESYNC. */
  List<Object> challenge(Packet packet) {
    Source source = sourceOf(packet.frame());
    double now = clock.getAsDouble();
    if (now - source.challenged < CHALLENGE_PAUSE) {
      return List.of();
    }
    source.challenged = now;
    if (now - source.nonceMade >= CHALLENGE_LIFE) {
      source.nonce = random.nextLong(1, Long.MAX_VALUE);
      source.nonceMade = now;
    }
    return List.of(
        Ping.builder().timeUsec(BigInteger.valueOf(source.nonce)).build(),
        Timesync.builder().ts1(source.nonce).build());
  }

  private static boolean echoes(Object message, long nonce) {
    return (message instanceof Ping ping && ping.timeUsec().longValue() == nonce)
        || (message instanceof Timesync sync && sync.ts1() == nonce);
  }

  /** What was signed before this instance began may have been obeyed by the last. */
  private boolean isDatedNow(long stamp) {
    return trustDate && stamp > started && Math.abs(stamp - date()) < LATEST * PER_SECOND;
  }

  private Source sourceOf(MavlinkPacket frame) {
    return sources.computeIfAbsent(
        List.of(frame.getSystemId(), frame.getComponentId(), frame.getSignatureLinkId()),
        id -> new Source());
  }

  private long date() {
    return Math.max(0, calendar.millis() - EPOCH_MILLIS) * 100;
  }

  private static byte[] keyOf(String passphrase) {
    try {
      return passphrase.matches("\\p{XDigit}{64}")
          ? HexFormat.of().parseHex(passphrase)
          : MessageDigest.getInstance("SHA-256").digest(passphrase.getBytes(UTF_8));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
