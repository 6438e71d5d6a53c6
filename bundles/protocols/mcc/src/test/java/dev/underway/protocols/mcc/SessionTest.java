package dev.underway.protocols.mcc;

import static dev.underway.protocols.mcc.FakeVehicle.FRAME;
import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.geometry.GeoPoint;
import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polygon;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Mode;
import dev.underway.api.guidance.Progress;
import dev.underway.api.guidance.Route;
import dev.underway.api.operations.Event;
import dev.underway.api.operations.PluginId;
import dev.underway.api.operations.Status;
import dev.underway.api.plugin.Health;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Mount;
import dev.underway.api.vehicle.Site;
import dev.underway.protocols.mcc.MccPlugin.Config;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

/** Conversations in hexadecimal, with a space between packets. */
class SessionTest {
  private static final HexFormat HEX = HexFormat.of();

  private final FakeVehicle vehicle = new FakeVehicle();
  private final Config config = FakeVehicle.config(Map.of());
  private final Telemetry telemetry = new Telemetry(vehicle.operations(), config);
  private final Waypoints waypoints = new Waypoints(vehicle.operations(), config);
  private final Commands commands = new Commands(vehicle.operations(), waypoints);
  private final Session session = new Session(commands, telemetry, () -> {});

  private static void send(Session to, String hex) {
    to.receive(ByteBuffer.wrap(HEX.parseHex(hex.replace(" ", ""))));
  }

  private String cycles(int count, Measurement... measurements) {
    List<String> packets = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      session.advance(vehicle.time, packet -> packets.add(HEX.formatHex(packet)));
      var unused = waypoints.tend();
      telemetry.accept(vehicle.cycle(measurements));
    }
    return String.join(" ", packets);
  }

  private String ask(String requests) {
    send(session, requests);
    return cycles(8);
  }

  /** The data of a sensor's status, given these readings. */
  private String status(String sensor, Measurement... measurements) {
    telemetry.accept(vehicle.cycle(measurements));
    String[] packets = ask("0101" + sensor + "ffff").split(" ", -1);
    assertThat(packets[packets.length - 1]).startsWith("ff" + sensor);
    return packets[packets.length - 1].substring(4);
  }

  private Measurement reading(String kind, double... values) {
    return new Measurement(
        kind, "s", Mount.CENTRE, vehicle.time, "", Numbers.of(values), Numbers.NONE);
  }

  private static String bytesOf(double value) {
    return HEX.toHexDigits(Long.reverseBytes(Double.doubleToLongBits(value)));
  }

  private static String floats(float speed, float turnRate) {
    return HEX.toHexDigits(Integer.reverseBytes(Float.floatToIntBits(speed)))
        + HEX.toHexDigits(Integer.reverseBytes(Float.floatToIntBits(turnRate)));
  }

  private static String degrees(double latitude, double longitude) {
    return bytesOf(latitude) + bytesOf(longitude);
  }

  private static String at(double x, double y) {
    GeoPoint place = FRAME.toGeographic(new Point(x, y));
    return degrees(place.latitude(), place.longitude());
  }

  private static String differential(float speed, float turnRate) {
    return "0106" + floats(speed, turnRate);
  }

  private List<Point> route() {
    return vehicle.mission.orElseThrow().route().line().points().stream()
        .map(it -> new Point(Math.round(it.x() * 1e4) / 1e4, Math.round(it.y() * 1e4) / 1e4))
        .toList();
  }

  private void load(boolean loop, Progress progress) {
    Polyline line = new Polyline(List.of(Point.ORIGIN, new Point(10, 0), new Point(10, 10)));
    vehicle.mission = Optional.of(new Mission(new Route(line, Numbers.of(1, 1, 0.4)), 0.7, loop));
    vehicle.progress = progress;
    vehicle.cycle();
  }

  @Test
  void joinedRequestsTakeEffectAndAreAnsweredInOrder() {
    assertThat(ask("010301 0204 030303 0404 0505 0604"))
        .isEqualTo("010300 02040100 030300 04040300 050500 06040000");
  }

  @Test
  void aRouteInOnePieceIsOneAssignmentAndComesBackBitForBit() {
    String first = degrees(-33.900012345678, -70.600087654321);
    assertThat(
            ask("0107" + first + "0207" + degrees(91, 0) + "0307" + at(5, 0) + "0407" + at(5, 5)))
        .isEqualTo("010700020702030700040700");
    assertThat(vehicle.assignments).isOne();
    assertThat(ask("05090000"))
        .isEqualTo("05090300000000000000" + first + at(5, 0) + at(5, 5) + "00");
    assertThat(ask("06090202")).isEqualTo("06090100000000000000" + at(5, 0) + "00");
    assertThat(ask("070903ff")).isEqualTo("07090100000000000000" + at(5, 5) + "00");
    assertThat(ask("08090900 09090302")).isEqualTo("0809000000000000000000 0909000000000000000002");
    assertThat(ask("0a08 0b090000")).isEqualTo("0a0800 0b09000000000000000000");
  }

  @Test
  void oneWaypointIsNoLineUntilAutoIsAskedFor() {
    assertThat(ask("0107" + at(3, 4) + "02090000")).endsWith("0100000000000000" + at(3, 4) + "00");
    assertThat(vehicle.mission).isEmpty();
    ask("030301");
    assertThat(route()).containsExactly(new Point(3, 4));
  }

  @Test
  void addingToARouteFromElsewhereKeepsWhatRemainsAndItsSpeeds() {
    load(false, new Progress(Progress.Stage.DRIVING, 0, 12));
    ask("0107" + at(0, 10));
    assertThat(route()).containsExactly(new Point(10, 2), new Point(10, 10), new Point(0, 10));
    assertThat(ask("02090101")).as("the leg's start").endsWith(at(10, 0) + "00");
    assertThat(vehicle.mission.orElseThrow().route().speeds().get(1)).isEqualTo(0.4);
    ask("0208 0307" + at(1, 1) + "0407" + at(2, 2));
    assertThat(vehicle.mission.orElseThrow().speed()).isEqualTo(0.7);
  }

  private void driveAt(double along, Pose pose) {
    vehicle.mode = Mode.AUTO;
    vehicle.progress = new Progress(Progress.Stage.DRIVING, 0, along);
    vehicle.estimate = Optional.of(Estimate.of(0, pose, Twist.ZERO, 0, 0));
    cycles(2);
  }

  @Test
  void aPointAddedNearACornerIsListedAtOnceAndHandedOverOnTheNextStraight() {
    load(false, Progress.START);
    driveAt(8, Pose.of(8, 0, 0));
    assertThat(ask("0107" + at(0, 10) + "02090400"))
        .startsWith("010700")
        .endsWith(at(0, 10) + "00");
    driveAt(10.2, Pose.of(9.8, 0.4, 1));
    assertThat(vehicle.assignments).isZero();
    driveAt(13, Pose.of(10, 3, 1.57));
    assertThat(route()).containsExactly(new Point(10, 3), new Point(10, 10), new Point(0, 10));
  }

  @Test
  void aRouteFromElsewhereReplacesPointsThatWereWaiting() {
    load(false, Progress.START);
    driveAt(8, Pose.of(8, 0, 0));
    ask("0107" + at(0, 10));
    load(false, Progress.START);
    assertThat(ask("02090000")).startsWith("020903");
  }

  @Test
  void aFinishedRouteKeepsItsLastPoint() {
    load(false, new Progress(Progress.Stage.FINISHED, 0, 20));
    ask("0107" + at(0, 10));
    assertThat(route()).containsExactly(new Point(10, 10), new Point(0, 10));
  }

  @Test
  void aLoopIsListedWholeAndCannotBeAddedTo() {
    load(true, new Progress(Progress.Stage.DRIVING, 2, 12));
    assertThat(ask("0107" + at(0, 10) + "02090000")).startsWith("010707 020903");
  }

  @Test
  void twoClientsAddingAtOnceLoseNothing() {
    load(false, Progress.START);
    Session other = new Session(commands, telemetry, () -> {});
    send(other, "0107" + at(1, 1));
    other.advance(0, packet -> {});
    ask("0107" + at(2, 2));
    assertThat(route()).endsWith(new Point(1, 1), new Point(2, 2));
  }

  @Test
  void badValuesAreRefusedAndChangeNothing() {
    assertThat(ask("010304 02017f0100 0301100000 0401020100 0501030100 06027f"))
        .isEqualTo("010302 020102 030102 040103 050103 060202");
    for (float bad : new float[] {Float.NaN, Float.NEGATIVE_INFINITY, 8}) {
      assertThat(ask(differential(bad, 0) + differential(0, bad))).isEqualTo("010602 010602");
    }
    assertThat(ask("0107" + degrees(Double.NaN, 0) + "0207" + degrees(0, 181)))
        .isEqualTo("010702020702");
    assertThat(ask("0107" + degrees(0, 0) + "0207" + degrees(33.55, 109.4)))
        .isEqualTo("010705020705");
    assertThat(vehicle.driven).isEmpty();
    assertThat(ask("0104 02090000")).isEqualTo("01040000 0209000000000000000000");
  }

  @Test
  void waypointsMustSuitTheSite() {
    Polygon fence = Polygon.rectangle(20, 20);
    vehicle.site =
        new Site(
            Optional.of(FRAME),
            Map.of(),
            Optional.of(fence),
            Map.of("pond", Polygon.rectangle(2, 2)));
    assertThat(ask("0107" + at(0, 0) + "0207" + at(11, 0) + "0307" + at(5, 0)))
        .isEqualTo("010705020705030700");
    vehicle.site = Site.UNKNOWN;
    assertThat(ask("0107" + at(5, 0))).isEqualTo("010704");
  }

  @Test
  void theListIsBounded() {
    String replies = ask(("0107" + at(5, 0)).repeat(Waypoints.MOST + 1));
    assertThat(replies).isEqualTo("010700".repeat(Waypoints.MOST) + "010706");
  }

  @Test
  void aStreamOfDrivingIsNotSlowedToOneCommandACycle() {
    send(session, differential(2.59f, -0.5f).repeat(10));
    cycles(1);
    assertThat(vehicle.driven).hasSize(10).containsOnly(new Twist(2.59f, -0.5));
  }

  @Test
  void anyRequestShowsThatAnOperatorIsInTouch() {
    ask("0104");
    assertThat(vehicle.heartbeats).isOne();
  }

  @Test
  void abortHoldsAndKeepsTheRoute() {
    load(false, Progress.START);
    vehicle.mode = Mode.AUTO;
    assertThat(ask("0105")).isEqualTo("010500");
    assertThat(vehicle.mode).isEqualTo(Mode.HOLD);
    assertThat(route()).hasSize(3);
  }

  @Test
  void anAbortDoesNotWaitOutALongQueue() {
    vehicle.mode = Mode.AUTO;
    assertThat(ask("0108".repeat(100) + "0205")).doesNotContain("020500");
    assertThat(vehicle.mode).isEqualTo(Mode.HOLD);
  }

  @Test
  void anAbortOutlivesItsConnection() {
    vehicle.mode = Mode.AUTO;
    send(session, "0108 0108 0205");
    session.end();
    vehicle.cycle();
    assertThat(vehicle.mode).isEqualTo(Mode.HOLD);
  }

  @Test
  void nothingIsCarriedOutAfterAByteThatMakesNoSense() {
    assertThat(ask("0104 020a" + differential(1, 0))).isEqualTo("01040000 020a01");
    assertThat(session.isLost()).isTrue();
    assertThat(vehicle.driven).isEmpty();
  }

  @Test
  void aSubscriptionKeepsItsPeriodUntilItIsCancelled() {
    send(session, "0101040f00");
    assertThat(cycles(299)).isEqualTo("010100" + " ff04ff00".repeat(100));
    assertThat(ask("020204")).isEqualTo("020200");
  }

  @Test
  void gpsIsTheReceiversOwnFixOrElseItsPosition() {
    assertThat(status("10", reading(Kinds.POSITION, 3, 4))).isEqualTo(at(3, 4));
    assertThat(status("10", reading(Kinds.FIX, -33.5, -70.5, 4, 12)))
        .isEqualTo(degrees(-33.5, -70.5));
    cycles(50);
    assertThat(ask("0101100100")).as("a stale fix is not sent").isEqualTo("010100");
  }

  @Test
  void theMagnetometerIsInDegreesClockwiseFromNorth() {
    assertThat(status("11", reading(Kinds.HEADING, Math.PI))).isEqualTo(bytesOf(270));
  }

  @Test
  void theBatteryIsItsChargeOrElseItsVoltage() {
    assertThat(status("04", reading(Kinds.VOLTAGE, 48.3))).isEqualTo("0232");
    assertThat(status("04", reading(Kinds.CHARGE, 0.1))).isEqualTo("030a");
  }

  @Test
  void localisationAndDifferentialAreTheEstimate() {
    load(false, new Progress(Progress.Stage.FINISHED, 0, 20));
    vehicle.estimate = Optional.of(Estimate.of(0, Pose.of(3, 4, 1), new Twist(1.5, -0.25), 0, 0));
    assertThat(status("05")).isEqualTo("000000000000f03f" + at(3, 4) + "03000000");
    assertThat(status("06")).isEqualTo("0000c03f000080be");
  }

  @Test
  void eachAlarmIsSentOnceWhenItBegins() {
    vehicle.mode = Mode.AUTO;
    vehicle.restraint = "there is no estimate";
    assertThat(cycles(10)).isEmpty();
    assertThat(cycles(20)).isEqualTo("0006");
    vehicle.mode = Mode.HOLD;
    vehicle.restraint = "the vehicle is stuck";
    assertThat(cycles(5)).isEqualTo("0009");
    assertThat(cycles(5, reading(Kinds.VOLTAGE, 43))).isEqualTo("0004");
    Device motor = new Device("left", "motor", Mount.CENTRE, 0, 0, 0, Map.of());
    vehicle.devices =
        List.of(
            new Status.DeviceStatus(
                motor, "vesc", Health.offline("gone"), 0, OptionalDouble.empty()));
    vehicle.progress = new Progress(Progress.Stage.FAILED, 0, 0);
    vehicle.events = List.of(new Event.Fault(new PluginId("ekf", "1"), "threw"));
    assertThat(cycles(5)).isEqualTo("0005 0007 0008");
  }

  @Test
  void anEmergencyStopIsAnnouncedAndOnlyAbortIsAccepted() {
    vehicle.emergencyStop = Optional.of("button");
    assertThat(cycles(3)).isEqualTo("0003");
    assertThat(ask("010301" + differential(1, 0) + "0205")).isEqualTo("010308 010608 020500");
  }
}
