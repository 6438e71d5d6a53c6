package dev.underway.drivers.udpradio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.underway.api.sensing.Message;
import dev.underway.api.sensing.Numbers;
import dev.underway.math.radio.Packet;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CodecTest {
  private static final Packet PACKET =
      new Packet("car-1", 1.8e9, new Message("light", "car-2", Numbers.of(1, -0.5)));

  @Test
  void aPacketComesBackWhole() throws IOException {
    for (Codec codec : List.of(new Codec(""), new Codec("shared"))) {
      assertThat(codec.decode(codec.encode(PACKET))).isEqualTo(PACKET);
    }
    assertThat(
            HexFormat.of()
                .formatHex(new Codec("").encode(new Packet("a", 1, Message.toAll("k", 2)))))
        .isEqualTo(
            "55575201"
                + "000161"
                + "3ff0000000000000"
                + "00016b"
                + "0000"
                + "01"
                + "4000000000000000");
  }

  @Test
  void secretsMustAgree() throws IOException {
    byte[] signed = new Codec("shared").encode(PACKET);
    byte[] plain = new Codec("").encode(PACKET);
    assertThatThrownBy(() -> new Codec("other").decode(signed)).hasMessageContaining("not signed");
    assertThatThrownBy(() -> new Codec("shared").decode(plain)).hasMessageContaining("not signed");
    assertThatThrownBy(() -> new Codec("").decode(signed)).hasMessageContaining("no secret");
  }

  @Test
  void damageIsRefusedOrReadButNeverThrowsAnythingElse() throws IOException {
    Random random = new Random(1);
    Codec codec = new Codec("");
    int refused = 0;
    for (int trial = 0; trial < 5000; trial++) {
      byte[] bytes = codec.encode(PACKET);
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      try {
        Packet read =
            codec.decode(Arrays.copyOf(bytes, bytes.length - trial % 3 * random.nextInt(20)));
        assertThat(read.message().values().isFinite()).isTrue();
      } catch (IOException expected) {
        refused++;
      }
    }
    assertThat(refused).isBetween(3000, 4999);
  }
}
