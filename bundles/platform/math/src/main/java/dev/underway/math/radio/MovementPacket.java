package dev.underway.math.radio;

import dev.underway.api.geometry.Rotation;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Message;
import dev.underway.api.sensing.Numbers;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;

/**
 * The 32 bytes that a FollowMe car broadcasts in each cycle. As a {@link Message} it is the same
 * whole numbers, so a radio carries nothing finer than the bytes would.
 */
public final class MovementPacket {
  /** The kind of {@link Message}. */
  public static final String KIND = "followme";

  public static final int BYTES = 32;

  /** The sequence number counts in the bits below this one, which marks a leader. */
  private static final int LEADER = 0x8000;

  /** The fields in their order. Each is a signed, little-endian whole number. */
  public enum Field {
    SEQUENCE(2, 1),
    /** The raw field, in the sensor's own unit. */
    COMPASS_X(2, 1),
    COMPASS_Y(2, 1),
    COMPASS_Z(2, 1),
    /** The specific force summed over the cycle, in m/s. */
    ACCELERATION_X(2, 1000),
    ACCELERATION_Y(2, 1000),
    ACCELERATION_Z(2, 1000),
    /** From −1 to 1, positive to the right. */
    STEERING(2, 1000),
    /** From −1 to 1, positive forwards. */
    THROTTLE(2, 1000),
    /** In degrees clockwise from north, within ±180. */
    HEADING(2, 100),
    DESIRED_HEADING(2, 100),
    /** In m/s. */
    VELOCITY(4, 1000),
    DESIRED_VELOCITY(4, 1000),
    DEBUG(2, 1);

    private final int bytes;
    private final double scale;

    Field(int bytes, double scale) {
      this.bytes = bytes;
      this.scale = scale;
    }

    /** The nearest count that fits. */
    private double fit(double count) {
      double most = bytes == 2 ? Short.MAX_VALUE : Integer.MAX_VALUE;
      return Math.max(-most - 1, Math.min(Math.rint(count), most)) + 0.0;
    }
  }

  private static final int FIELDS = Field.values().length;

  private final Numbers counts;

  private MovementPacket(Numbers counts) {
    this.counts = counts;
  }

  /** A packet whose other fields are zero. The sequence number wraps. */
  public static MovementPacket numbered(int sequence, boolean leader) {
    short bits = (short) ((sequence & (LEADER - 1)) | (leader ? LEADER : 0));
    return new MovementPacket(Numbers.of(new double[FIELDS])).with(Field.SEQUENCE, bits);
  }

  /** Empty for any other message, and for one that 32 bytes could not have carried. */
  public static Optional<MovementPacket> of(Message message) {
    return message.kind().equals(KIND) ? of(message.values()) : Optional.empty();
  }

  /** Likewise, for a message that was heard. */
  public static Optional<MovementPacket> of(Measurement heard) {
    return heard.kind().equals(Message.heard(KIND)) ? of(heard.values()) : Optional.empty();
  }

  private static Optional<MovementPacket> of(Numbers counts) {
    boolean fits =
        counts.size() == FIELDS
            && Arrays.stream(Field.values())
                .allMatch(it -> it.fit(count(counts, it)) == count(counts, it));
    return fits ? Optional.of(new MovementPacket(counts)) : Optional.empty();
  }

  /** The same packet, with a field as near to a value as it can hold. */
  @SuppressWarnings("EnumOrdinal") // The order of the fields is the format.
  public MovementPacket with(Field field, double value) {
    double[] changed = counts.toArray();
    changed[field.ordinal()] = field.fit(value * field.scale);
    return new MovementPacket(Numbers.of(changed));
  }

  /** The same packet, with a heading in one of the two fields for that. */
  public MovementPacket with(Field field, Rotation heading) {
    return with(field, Rotation.ofDegrees(heading.compassDegrees()).degrees());
  }

  public double get(Field field) {
    return count(counts, field) / field.scale;
  }

  public Rotation heading() {
    return Rotation.ofCompassDegrees(get(Field.HEADING));
  }

  public boolean isFromLeader() {
    return get(Field.SEQUENCE) < 0;
  }

  public Message message() {
    return new Message(KIND, "", counts);
  }

  public byte[] bytes() {
    ByteBuffer bytes = ByteBuffer.allocate(BYTES).order(ByteOrder.LITTLE_ENDIAN);
    for (Field field : Field.values()) {
      if (field.bytes == 2) {
        bytes.putShort((short) count(counts, field));
      } else {
        bytes.putInt((int) count(counts, field));
      }
    }
    return bytes.array();
  }

  @SuppressWarnings("EnumOrdinal") // The order of the fields is the format.
  private static double count(Numbers counts, Field field) {
    return counts.get(field.ordinal());
  }
}
