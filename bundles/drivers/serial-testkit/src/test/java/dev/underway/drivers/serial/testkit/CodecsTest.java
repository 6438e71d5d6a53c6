package dev.underway.drivers.serial.testkit;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.underway.drivers.serial.Codec;
import dev.underway.drivers.serial.Framing;
import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;

/** The serial API's own codecs, and that the checks catch a bad one. */
class CodecsTest {
  @Test
  void linesSkipTheEmptyAndTheTooLong() {
    byte[] sample = "one\r\n\ntoo long\rfour".getBytes(US_ASCII);
    assertThat(CodecChecks.decode(Codec.lines(4), sample)).containsExactly("one", "four");
    CodecChecks.check(() -> Codec.lines(4), sample);
  }

  @Test
  void sentencesNeedNoLineEndButARightChecksum() {
    byte[] sample = "$AK*0a$cut$AB*03$AB*04\n$bare\n".getBytes(US_ASCII);
    assertThat(CodecChecks.decode(Codec.sentences(20, true), sample)).containsExactly("AK", "AB");
    assertThat(CodecChecks.decode(Codec.sentences(20, false), sample)).endsWith("AB", "bare");
    CodecChecks.check(() -> Codec.sentences(20, true), sample);
  }

  @Test
  void framesAreFoundInsideAFalseStart() {
    byte[] sample = {2, 5, 2, 1, 7, 3, 2, 0, 3, 9, 2, 100, 2, 0, 3};
    assertThat(CodecChecks.decode(Codec.frames(64, CodecsTest::measure), sample))
        .containsExactly(new byte[] {2, 1, 7, 3}, new byte[] {2, 0, 3}, new byte[] {2, 0, 3});
    CodecChecks.check(() -> Codec.frames(64, CodecsTest::measure), sample);
  }

  @Test
  void theChecksCatchBadCodecs() {
    byte[] sample = "one\ntwo\n".getBytes(US_ASCII);
    assertThatThrownBy(
            () ->
                CodecChecks.<Integer>check(() -> (bytes, out) -> out.accept(bytes.length), sample))
        .hasMessageContaining("a split changes");
    assertThatThrownBy(() -> CodecChecks.check(() -> Codec.lines(Integer.MAX_VALUE), sample))
        .hasMessageContaining("grows");
    assertThatThrownBy(
            () -> CodecChecks.check(() -> Codec.lines(9).map(it -> it.charAt(2)), sample))
        .hasMessageContaining("StringIndexOutOfBounds");
  }

  private static int measure(ByteBuffer bytes) {
    if (bytes.get(0) != 2) {
      return Framing.INVALID;
    }
    int length = bytes.limit() < 2 ? 3 : Byte.toUnsignedInt(bytes.get(1)) + 3;
    if (bytes.limit() < length) {
      return Framing.INCOMPLETE;
    }
    return bytes.get(length - 1) == 3 ? length : Framing.INVALID;
  }
}
