package dev.underway.protocols.gulliver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.guidance.Lane;
import dev.underway.api.guidance.LaneChange;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Route;
import dev.underway.api.sensing.Numbers;
import dev.underway.drivers.serial.Transport;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SessionTest {
  /** 1 m/s, no tolerance, no loop and no changes; the lanes follow. */
  private static final String OUTLINE = "0230 3FF0000000000000 0000000000000000 00 0000";

  private static final String ZERO = "0000000000000000";

  private final FakeCar car = new FakeCar();
  private final Session session =
      new Session(car.operations(), new Helm(car.operations()), new Recording());

  private static byte[] bytes(String hex) {
    return HexFormat.of().parseHex(hex.replace(" ", ""));
  }

  /** The body of the reply. */
  private String ask(String hex) {
    byte[] frame = session.answer(bytes(hex)).join();
    return HexFormat.of().formatHex(frame, 2, frame.length - 3);
  }

  private String refusal(String hex) {
    String reply = ask(hex);
    assertThat(reply).startsWith("02");
    return new String(bytes(reply.substring(4)), StandardCharsets.UTF_8);
  }

  private static Mission mission(SplittableRandom random) {
    List<Lane> lanes = new ArrayList<>();
    for (int i = random.nextInt(2, 5); i > 0; i--) {
      double[] speeds =
          random
              .doubles(random.nextInt(1, 40))
              .map(it -> it < 0.3 ? Double.POSITIVE_INFINITY : it)
              .toArray();
      List<Point> points =
          Stream.generate(() -> new Point(random.nextDouble(-99, 99), random.nextDouble(-99, 99)))
              .limit(speeds.length)
              .toList();
      lanes.add(new Lane(new Polyline(points), Numbers.of(speeds)));
    }
    List<LaneChange> changes = new ArrayList<>();
    for (int i = random.nextInt(60); i > 0; i--) {
      changes.add(
          random.nextBoolean()
              ? new LaneChange.AtTime(random.nextDouble(99), 1)
              : new LaneChange.AtPoint(0, random.nextInt(lanes.get(0).speeds().size()), 1, 0));
    }
    Route route = new Route(lanes, random.nextInt(2), changes);
    return new Mission(route, random.nextDouble(1, 5), random.nextBoolean());
  }

  @Test
  void whatIsDownloadedUploadsToTheSameBitsInAnyOrderAndTwice() {
    for (int seed = 0; seed < 8; seed++) {
      Mission mission = mission(new SplittableRandom(seed));
      car.mission = Optional.of(mission);
      assertThat(ask("0230" + ask("0112").substring(2))).isEqualTo("0130");
      car.mission = Optional.empty();
      for (int lane = mission.route().lanes().size(); lane > 0; lane--) {
        for (int i = mission.route().lanes().get(lane - 1).speeds().size(); i > 0; i--) {
          String points = ask("0113%02x%04x".formatted(lane, i));
          assertThat(ask("0231" + points.substring(2))).isEqualTo("0131");
        }
      }
      for (int i = 1; i <= mission.route().changes().size(); i++) {
        assertThat(ask("0232" + ask("0114%04x".formatted(i)).substring(2))).isEqualTo("0132");
      }
      assertThat(car.mission).isEmpty();
      assertThat(ask("0233 01")).isEqualTo("0133");
      assertThat(car.mission).contains(mission);
    }
    assertThat(car.requests).containsOnly("reroute");
  }

  @Test
  void anUploadWithAHoleOrABadPointNeverReachesTheVehicle() {
    assertThat(ask(OUTLINE + "01 00 0002")).isEqualTo("0130");
    assertThat(refusal("0231 01 0001" + ZERO.repeat(3) + "7FF8000000000000" + ZERO.repeat(2)))
        .contains("x must be", "NaN");
    assertThat(refusal("0231 01 0002" + ZERO.repeat(6))).contains("only 2 points");
    assertThat(ask("0231 01 0002" + ZERO.repeat(3))).isEqualTo("0131");
    assertThat(refusal("0233 01")).isEqualTo("only 1 of the 2 points of lane 1 have come");
    assertThat(car.requests).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "0399, unknown request 03 99",
    "0110, no pose",
    "0112, no route",
    "0113 01 0001, ask for the route",
    "0220 00, too long",
    "0221, no route",
    "0222, ends before the lane",
    "0222 00, from 1 to",
    "0223 4020000000000000 0000000000000000, speed must be from -5.0 to 5.0",
    "0223 0000000000000000 3FF0000000000000, steering angle",
    "0233 01, no outline",
    "0241, no recording",
    OUTLINE + "11, number of lanes",
    OUTLINE + "02 01 FFFF 0001, all lanes together"
  })
  void aMistakeIsNamedAndChangesNothing(String request, String reason) {
    assertThat(refusal(request)).contains(reason);
    assertThat(car.requests).isEmpty();
  }

  @Test
  void anyPayloadGetsAnAnswer() {
    SplittableRandom random = new SplittableRandom(1);
    car.mission = Optional.of(mission(random));
    List<Request> requests = List.of(Request.values());
    for (int i = 0; i < 1000; i++) {
      ask(OUTLINE + "02 01 0009 0009");
      Request request = requests.get(random.nextInt(requests.size()));
      byte[] payload = new byte[random.nextInt(random.nextBoolean() ? 4 : 254)];
      for (int j = 0; j < payload.length; j++) {
        payload[j] = (byte) random.nextInt(random.nextBoolean() ? 2 : 256);
      }
      String subject = "%02x".formatted(request.subIdentifier);
      assertThat(
              ask(
                  (request.expectsData() ? "01" : "02")
                      + subject
                      + HexFormat.of().formatHex(payload)))
          .matches("(0[12])?" + subject + ".*");
    }
  }

  /** The reads are: a stray flag and two commands, a pause, and the end. */
  @Test
  void drivingCommandsWaitNeitherBehindAFalseStartNorForEachOther() throws InterruptedException {
    byte[] drive = Frames.around(ByteBuffer.allocate(18).put(bytes("0223" + ZERO + ZERO)));
    byte[] first = ByteBuffer.allocate(47).put((byte) 0x7E).put(drive).put(drive).array();
    Iterator<Integer> counts = List.of(first.length, 0, -1).iterator();
    List<String> events = new CopyOnWriteArrayList<>();
    CountDownLatch ended = new CountDownLatch(1);
    Transport.Connection wire =
        new Transport.Connection() {
          @Override
          public int read(byte[] buffer) {
            System.arraycopy(first, 0, buffer, 0, first.length);
            int count = counts.next();
            events.add("read " + count);
            return count;
          }

          @Override
          public void write(byte[] bytes) {
            events.add("reply after " + car.requests.size());
          }

          @Override
          public void close() {}
        };
    new Conversation(wire, session).start(ended::countDown);
    ended.await();
    assertThat(events)
        .containsExactly("read 47", "read 0", "reply after 2", "reply after 2", "read -1");
  }
}
