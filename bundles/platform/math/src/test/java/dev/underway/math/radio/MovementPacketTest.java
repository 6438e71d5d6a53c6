package dev.underway.math.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Rotation;
import dev.underway.api.sensing.Message;
import dev.underway.math.radio.MovementPacket.Field;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class MovementPacketTest {
  @Test
  void isThirtyTwoLittleEndianBytesInTheTablesOrder() {
    MovementPacket packet =
        MovementPacket.numbered(0x0102, true)
            .with(Field.COMPASS_X, -2)
            .with(Field.ACCELERATION_Z, 0.613)
            .with(Field.THROTTLE, 1)
            .with(Field.HEADING, Rotation.ofDegrees(180))
            .with(Field.VELOCITY, 70)
            .with(Field.DESIRED_VELOCITY, -0.001)
            .with(Field.DEBUG, 1);
    assertThat(HexFormat.of().formatHex(packet.bytes()))
        .isEqualTo(
            "0281"
                + "feff00000000"
                + "000000006502"
                + "0000e803"
                + "d8dc0000"
                + "70110100ffffffff"
                + "0100");
  }

  @Test
  void aMessageCarriesNothingFinerThanTheBytes() {
    Message message =
        MovementPacket.numbered(0, true)
            .with(Field.VELOCITY, 1.23456)
            .with(Field.HEADING, Rotation.ofDegrees(12.3456))
            .with(Field.COMPASS_Y, 1e6)
            .message();
    MovementPacket heard = MovementPacket.of(message).orElseThrow();
    assertThat(heard.get(Field.VELOCITY)).isEqualTo(1.235);
    assertThat(heard.heading().degrees()).isCloseTo(12.35, within(1e-9));
    assertThat(heard.get(Field.COMPASS_Y)).isEqualTo(32767);
  }

  @Test
  void aFollowersNumberWrapsWithoutMakingItALeader() {
    assertThat(MovementPacket.numbered(0x8001, false).isFromLeader()).isFalse();
    assertThat(MovementPacket.numbered(0x8000, true).isFromLeader()).isTrue();
  }

  @Test
  void whatTheBytesCouldNotCarryIsNoPacket() {
    double[] values = new double[14];
    assertThat(MovementPacket.of(Message.toAll("other", values))).isEmpty();
    assertThat(MovementPacket.of(Message.toAll("followme", 1, 2))).isEmpty();
    values[9] = 40_000;
    assertThat(MovementPacket.of(Message.toAll("followme", values))).isEmpty();
  }
}
