package dev.underway.drivers.serial;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Turns a stream of bytes into messages. A codec does no I/O and reads no clock. It gives the same
 * messages however the stream is split, skips rubbish, never throws, and holds a bounded amount.
 */
@ConsumerType
@FunctionalInterface
public interface Codec<M> {
  /** Takes the next bytes, and must not change them. Over UDP, they are one whole datagram. */
  void decode(byte[] bytes, Consumer<M> out);

  /** A file has ended: gives whatever was held back. */
  default void finish(Consumer<M> out) {}

  /** The same codec, with each message turned into none, one or several others. */
  default <N> Codec<N> flatMap(Function<M, List<N>> convert) {
    Codec<M> inner = this;
    return new Codec<>() {
      @Override
      public void decode(byte[] bytes, Consumer<N> out) {
        inner.decode(bytes, message -> convert.apply(message).forEach(out));
      }

      @Override
      public void finish(Consumer<N> out) {
        inner.finish(message -> convert.apply(message).forEach(out));
      }
    };
  }

  /** The same codec, with each message converted. */
  default <N> Codec<N> map(Function<M, N> convert) {
    return flatMap(message -> List.of(convert.apply(message)));
  }

  /**
   * Lines that end in CR, LF or both, with a character for each byte. Empty lines are skipped, and
   * so are those of more than {@code longest} bytes.
   */
  static Codec<String> lines(int longest) {
    return new LineCodec(longest);
  }

  /**
   * Sentences in the style of NMEA 0183, each given as the text between its {@code $} and its
   * {@code *}. Those with a wrong checksum, or of more than {@code longest} bytes, are skipped.
   *
   * @param needChecksum if false, a line's end also ends a sentence
   */
  static Codec<String> sentences(int longest, boolean needChecksum) {
    return new SentenceCodec(longest, needChecksum);
  }

  /**
   * Binary frames of at most {@code longest} bytes, each given whole. After a false start the
   * search goes on from the next byte, so no frame inside it is lost.
   */
  static Codec<byte[]> frames(int longest, Framing framing) {
    return new FrameCodec(longest, framing);
  }
}
