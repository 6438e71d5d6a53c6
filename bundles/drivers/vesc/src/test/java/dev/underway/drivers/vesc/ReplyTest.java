package dev.underway.drivers.vesc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.drivers.serial.testkit.CodecChecks;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class ReplyTest {
  private static final HexFormat HEX = HexFormat.of();
  private static final String VALUES =
      "024a04013b0192000004e2fffffeca000000000000000001b5ffffebb001e1000000000000000000"
          + "000000000000000001e24000030d40000000000007000000000000000000000000000000890403";
  private static final String FIRMWARE = "0212000701363000000000000000000000000000844703";

  @Test
  void requestsAreTheKnownFrames() {
    Requests direct = new Requests(OptionalInt.empty());
    assertThat(HEX.formatHex(direct.values())).isEqualTo("020104408403");
    assertThat(HEX.formatHex(direct.speed(3000))).isEqualTo("02050800000bb8f80403");
    assertThat(HEX.formatHex(direct.servo(0.5))).isEqualTo("02030c01f4e9cb03");
    assertThat(HEX.formatHex(direct.brake(2.5))).isEqualTo("020507000009c4448403");
    assertThat(HEX.formatHex(new Requests(OptionalInt.of(200)).speed(-3000)))
        .isEqualTo("020722c808fffff4482d4303");
  }

  @Test
  void readsKnownReplies() {
    assertThat(CodecChecks.decode(Reply.codec(), HEX.parseHex(FIRMWARE)))
        .containsExactly(new Reply.Firmware(7, 1));
    assertThat(CodecChecks.decode(new VescDecoder().rows(), HEX.parseHex(FIRMWARE + VALUES)))
        .containsExactly(
            List.of("7", "-5200", "123456", "48.1", "0.437", "12.5", "-3.1", "31.5", "40.2", "0"));
  }

  @Test
  void readsValuesOfEveryLengthThatReachesTheVoltage() {
    byte[] payload = Arrays.copyOfRange(HEX.parseHex(VALUES), 2, 76);
    for (int length = 1; length <= 255; length++) {
      List<Reply> replies =
          CodecChecks.decode(Reply.codec(), Frames.around(Arrays.copyOf(payload, length)));
      assertThat(replies).hasSize(length < 29 ? 0 : 1);
      for (Reply reply : replies) {
        Reply.Values values = (Reply.Values) reply;
        assertThat(values.voltage()).isEqualTo(48.1);
        assertThat(values.tachometer().isPresent()).isEqualTo(length >= 49);
        assertThat(values.id().isPresent()).isEqualTo(length >= 59);
      }
    }
  }

  @Test
  void readsALongFrame() {
    String frame = "03012c" + VALUES.substring(4, 152) + "00".repeat(226) + "046d03";
    assertThat(CodecChecks.decode(Reply.codec(), HEX.parseHex(frame)))
        .isEqualTo(CodecChecks.decode(Reply.codec(), HEX.parseHex(VALUES)));
  }

  @Test
  void aFlippedBitCostsThatReplyAlone() {
    for (int bit = 0; bit < VALUES.length() * 4; bit++) {
      byte[] bytes = HEX.parseHex(VALUES + VALUES);
      bytes[bit / 8] ^= (byte) (1 << (bit % 8));
      assertThat(CodecChecks.decode(Reply.codec(), bytes)).hasSize(1);
    }
  }

  @Test
  void takesAnySplitAndAnyRubbish() {
    CodecChecks.check(Reply::codec, HEX.parseHex(VALUES + FIRMWARE + VALUES));
  }
}
