package dev.underway.protocols.mavlink;

import static dev.underway.protocols.mavlink.Bench.waypoint;
import static io.dronefleet.mavlink.common.MavMissionResult.MAV_MISSION_ACCEPTED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.geometry.Point;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Mode;
import dev.underway.api.guidance.Progress;
import dev.underway.api.sensing.Numbers;
import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.common.MavMissionResult;
import io.dronefleet.mavlink.common.MissionAck;
import io.dronefleet.mavlink.common.MissionCurrent;
import io.dronefleet.mavlink.common.MissionItem;
import io.dronefleet.mavlink.common.MissionItemReached;
import io.dronefleet.mavlink.common.MissionRequest;
import io.dronefleet.mavlink.common.MissionRequestInt;
import io.dronefleet.mavlink.common.MissionSetCurrent;
import io.dronefleet.mavlink.common.MissionState;
import io.dronefleet.mavlink.minimal.MavModeFlag;
import io.dronefleet.mavlink.util.EnumValue;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MissionTest {
  private static final Item A = waypoint(0, 0);
  private static final Item B = waypoint(10, 0);
  private static final Item C = waypoint(10, 10);
  private static final Item HOME = new Item(0, 16, 1, 0, 0, 0, 0, 5, 5, 80);

  private final Bench bench = new Bench().start();

  private static Item speed(float speed) {
    return Item.action(Item.CHANGE_SPEED, 1, speed, -1);
  }

  private static Item jump(int target, int times) {
    return Item.action(Item.JUMP, target, times, 0);
  }

  private void driveTo(double along) {
    bench.progress = new Progress(Progress.Stage.DRIVING, 0, along);
    bench.run(0.05);
  }

  private void start(Item... items) {
    bench.upload(items);
    bench.arm();
    bench.command(MavCmd.MAV_CMD_MISSION_START, 0, 0);
    assertThat(bench.mode).isEqualTo(Mode.AUTO);
  }

  @Test
  void aStationsHomeIsKeptButNotDrivenToAndAScriptsFirstWaypointIs() {
    assertThat(bench.upload(HOME, B, C)).isEqualTo(MAV_MISSION_ACCEPTED);
    assertThat(bench.points()).containsExactly("10,0", "10,10");
    assertThat(bench.download(0)).containsExactly(HOME, B, C);

    bench.upload(A, B);
    assertThat(bench.points()).containsExactly("0,0", "10,0");
  }

  @Test
  void speedsJumpsAndTheReturnAreWrittenOut() {
    bench.upload(HOME, speed(0.5f), B, speed(2), C, jump(2, 1), Item.action(Item.RETURN, 0, 0, 0));

    assertThat(bench.points()).containsExactly("10,0", "10,10", "10,0", "10,10", "0,0");
    assertThat(bench.mission.route().speeds()).isEqualTo(Numbers.of(0.5, 2, 2, 2, 2));
    assertThat(bench.mission.loop()).isFalse();

    bench.upload(HOME, A, B, C, jump(1, -1));
    assertThat(bench.mission.loop()).isTrue();
  }

  @Test
  void whatCannotBeHonouredIsRefusedByItemAndChangesNothing() {
    bench.upload(A, B);
    Mission old = bench.mission;
    Map<Item, String> faults =
        Map.of(
            Item.action(22, 0, 0, 0),
            "command 22 is not supported",
            waypoint(150, 0),
            "it is outside the fence",
            new Item(3, 16, 1, 5, 0, 0, 0, A.x(), A.y(), 0),
            "the vehicle cannot wait",
            new Item(8, 16, 1, 0, 0, 0, 0, 1, 1, 0),
            "frame 8",
            new Item(3, 16, 1, 0, 0, 0, 0, 342_560_000, 1_094_000_000, 0),
            "it is beyond",
            speed(9),
            "a speed must be",
            speed(Float.NaN),
            "a speed must be",
            jump(7, 1),
            "it jumps to no item",
            jump(1, -1),
            "an endless jump",
            jump(2, Integer.MAX_VALUE),
            "the jumps give over");

    faults.forEach(
        (item, reason) -> {
          bench.run(2);
          assertThat(bench.upload(A, C, item)).isNotEqualTo(MAV_MISSION_ACCEPTED);
          assertThat(bench.text()).contains("item 2: " + reason);
        });

    assertThat(bench.mission).isSameAs(old);
    assertThat(bench.download(0)).containsExactly(A, B);
  }

  @Test
  void anAbandonedUploadIsAskedForAgainAndThenLeavesTheDriveAlone() {
    start(A, B);
    Mission old = bench.mission;
    bench.send(Bench.count(0, 3));
    bench.send(bench.message(C, 0, 0));
    bench.run(11);

    assertThat(bench.all(MissionRequestInt.class))
        .hasSizeGreaterThan(30)
        .allMatch(it -> it.seq() == 1);
    assertThat(bench.last(MissionAck.class).type().entry())
        .isEqualTo(MavMissionResult.MAV_MISSION_OPERATION_CANCELLED);
    assertThat(bench.mission).isSameAs(old);
    assertThat(bench.mode).isEqualTo(Mode.AUTO);
  }

  @Test
  void aLastItemThatComesAgainIsAcknowledgedAgainAndAssignedOnce() {
    bench.upload(A, B);
    Mission first = bench.mission;
    bench.send(bench.message(B, 0, 1));

    assertThat(bench.last(MissionAck.class).type().entry()).isEqualTo(MAV_MISSION_ACCEPTED);
    assertThat(bench.mission).isSameAs(first);
  }

  @Test
  void aStationThatKnowsOnlyFloatsIsServedToo() {
    bench.send(Bench.count(0, 1));
    bench.run(2);
    assertThat(bench.all(MissionRequest.class)).isNotEmpty();
    MissionItem item = C.asFloat(new Sender(bench.peer, 1, 1), EnumValue.create(0), 0, false);

    bench.send(item);
    bench.send(MissionRequest.builder().targetSystem(1).build());

    assertThat(bench.mission.route().line().points().get(0).distanceTo(new Point(10, 10)))
        .isLessThan(0.5);
    assertThat(bench.last(MissionItem.class).y()).isEqualTo(item.y());
  }

  @Test
  void aNewMissionEndsAuto() {
    start(A, B);
    bench.upload(B, C);

    assertThat(bench.mode).isEqualTo(Mode.HOLD);
    assertThat(bench.points()).containsExactly("10,0", "10,10");
  }

  @Test
  void theFenceCanBeReadAndWrittenBackButNotChanged() {
    List<Item> fence = bench.download(1);

    assertThat(fence).hasSize(4).allMatch(it -> it.command() == 5001 && it.param1() == 4);
    assertThat(bench.upload(1, fence)).isEqualTo(MAV_MISSION_ACCEPTED);
    assertThat(bench.upload(1, List.of())).isEqualTo(MavMissionResult.MAV_MISSION_DENIED);
    assertThat(bench.download(2)).isEmpty();
    assertThat(bench.upload(2, List.of())).isEqualTo(MAV_MISSION_ACCEPTED);
    assertThat(bench.upload(2, List.of(A))).isEqualTo(MavMissionResult.MAV_MISSION_UNSUPPORTED);
  }

  @Test
  void progressIsToldByItem() {
    start(HOME, A, speed(1), B, C);
    driveTo(12);
    assertThat(bench.all(MissionItemReached.class))
        .extracting(MissionItemReached::seq)
        .containsExactly(1, 3);
    assertThat(bench.last(MissionCurrent.class).seq()).isEqualTo(4);

    bench.progress = new Progress(Progress.Stage.FINISHED, 0, 20);
    bench.run(0.05);

    assertThat(bench.last(MissionItemReached.class).seq()).isEqualTo(4);
    assertThat(bench.last(MissionCurrent.class).missionState().entry())
        .isEqualTo(MissionState.MISSION_STATE_COMPLETE);
  }

  @Test
  void aChangeOfSpeedKeepsTheLegAndALoopItsShape() {
    start(A, B, C, jump(0, -1));
    driveTo(14);
    bench.command(MavCmd.MAV_CMD_DO_CHANGE_SPEED, 1, 0.5f);
    driveTo(2);
    bench.command(MavCmd.MAV_CMD_DO_CHANGE_SPEED, 1, 0.75f);

    assertThat(bench.points()).containsExactly("10,6", "10,10", "0,0", "10,0");
    assertThat(bench.mission.speed()).isEqualTo(0.75);
    assertThat(bench.download(0)).hasSize(4);
  }

  @Test
  void autoGoesOnAfterADetourWhereItLeft() {
    start(A, B, C);
    driveTo(4);
    bench.select(RoverMode.RTL);
    assertThat(bench.mission.hasGoals()).isTrue();
    assertThat(bench.download(0)).containsExactly(A, B, C);

    bench.select(RoverMode.AUTO);
    assertThat(bench.points()).containsExactly("4,0", "10,0", "10,10");

    bench.send(MissionSetCurrent.builder().targetSystem(1).seq(2).build());
    assertThat(bench.points()).containsExactly("10,10");
  }

  @Test
  void aNewInstanceDescribesTheDriveAndLeavesItAlone() {
    start(HOME, A, B, C);
    driveTo(14);
    Mission driven = bench.mission;

    bench.start();

    assertThat(bench.download(0).subList(1, 4)).containsExactly(A, B, C);
    assertThat(bench.last(MissionCurrent.class).seq()).isEqualTo(3);
    assertThat(bench.heartbeat().baseMode().flagsEnabled(MavModeFlag.MAV_MODE_FLAG_SAFETY_ARMED))
        .isTrue();
    assertThat(bench.mission).isSameAs(driven);
  }
}
