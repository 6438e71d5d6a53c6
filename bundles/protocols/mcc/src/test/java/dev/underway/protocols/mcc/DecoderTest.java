package dev.underway.protocols.mcc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DecoderTest {
  /** The sizes of the nine requests, from the paper's tables less the error byte. */
  private static final int[] SIZES = {5, 3, 3, 2, 2, 10, 18, 2, 4};

  private static List<Request> whole(byte[] stream) {
    return new Decoder().decode(ByteBuffer.wrap(stream));
  }

  private static List<Request> split(byte[] stream, Random random) {
    Decoder decoder = new Decoder();
    List<Request> requests = new ArrayList<>();
    for (int at = 0, size; at < stream.length; at += size) {
      size = Math.min(stream.length - at, random.nextInt(25));
      requests.addAll(decoder.decode(ByteBuffer.wrap(stream, at, size)));
    }
    return requests;
  }

  @Test
  void readsAllNineCommandsAsLittleEndian() {
    String stream =
        "0101102c81 020211 030302 0404 0505 06060000c03f000080be"
            + " 07070000000000804c4000000000000024c0 0808 fe0902ff";
    List<Request> requests = whole(HexFormat.of().parseHex(stream.replace(" ", "")));
    assertThat(requests).extracting(Request::header).containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 254);
    assertThat(requests.stream().map(Request::body))
        .containsExactly(
            new Request.Subscribe(0x10, 0x812c),
            new Request.Cancel(0x11),
            new Request.SetMode(2),
            new Request.GetMode(),
            new Request.Abort(),
            new Request.SetDifferential(1.5f, -0.25f),
            new Request.AddWaypoint(57, -10),
            new Request.ClearWaypoints(),
            new Request.GetWaypoints(2, 255));
  }

  @Test
  void anySplitOfValidRequestsGivesThemAll() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      ByteArrayOutputStream stream = new ByteArrayOutputStream();
      for (int i = 0; i < 50; i++) {
        int type = 1 + random.nextInt(9);
        byte[] request = new byte[SIZES[type - 1]];
        random.nextBytes(request);
        request[0] = (byte) (1 + random.nextInt(254));
        request[1] = (byte) type;
        stream.writeBytes(request);
      }
      assertThat(split(stream.toByteArray(), random))
          .hasSize(50)
          .isEqualTo(whole(stream.toByteArray()));
    }
  }

  @Test
  void rubbishEndsTheStreamAtTheSamePlaceInAnySplit() {
    for (int seed = 0; seed < 2000; seed++) {
      Random random = new Random(seed);
      byte[] stream = new byte[2000];
      for (int i = 0; i < stream.length; i++) {
        stream[i] = (byte) (random.nextInt(seed % 2 == 0 ? 256 : 12) - 1);
      }
      List<Request> requests = whole(stream);
      assertThat(split(stream, random)).isEqualTo(requests);
      assertThat(requests.get(requests.size() - 1).body())
          .isIn(new Request.Unknown(), new Request.NoCommand());
    }
  }
}
