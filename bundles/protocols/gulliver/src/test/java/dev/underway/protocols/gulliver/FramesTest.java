package dev.underway.protocols.gulliver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.drivers.serial.testkit.CodecChecks;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class FramesTest {
  private static byte[] frame(byte[] body) {
    return Frames.around(ByteBuffer.allocate(body.length).put(body));
  }

  /** 0x31C3 is the published check value of CRC-16/XMODEM. */
  @Test
  void theCrcCoversIdentifiersAndPayloadHighByteFirst() {
    assertThat(frame("123456789".getBytes(StandardCharsets.US_ASCII)))
        .asHexString()
        .isEqualTo("7E0931323334353637383931C37E");
  }

  @Test
  void keepsThePromisesOfACodec() {
    ByteArrayOutputStream sample = new ByteArrayOutputStream();
    sample.writeBytes(frame(new byte[] {1, 0x10}));
    sample.writeBytes(frame(new byte[] {2, 0x22, 0x7E}));
    CodecChecks.check(Frames::requests, sample.toByteArray());
  }

  @Test
  void framesOfEveryLengthAreFoundThoughFlagsLieInAndBetweenThem() {
    SplittableRandom random = new SplittableRandom(1);
    List<byte[]> bodies = new ArrayList<>();
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    for (int length = 2; length <= Frames.LONGEST_BODY; length++) {
      byte[] body = new byte[length];
      for (int i = 0; i < length; i++) {
        body[i] = (byte) (random.nextBoolean() ? 0x7E : random.nextInt());
      }
      bodies.add(body);
      stream.write(random.nextBoolean() ? 0x7E : 0);
      stream.writeBytes(frame(body));
    }
    assertThat(CodecChecks.decode(Frames.requests(), stream.toByteArray()))
        .containsExactlyElementsOf(bodies);
  }

  @Test
  void noFrameSurvivesAFlippedBit() {
    byte[] sound = frame(new byte[] {2, 0x22, 2});
    for (int bit = 0; bit < 8 * sound.length; bit++) {
      byte[] damaged = sound.clone();
      damaged[bit / 8] ^= (byte) (1 << (bit % 8));
      assertThat(CodecChecks.decode(Frames.requests(), damaged)).isEmpty();
    }
  }
}
