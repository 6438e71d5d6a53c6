// Does one of a station's jobs on the simulated field: node mavlink.mjs JOB PORT
// It fails at the first wrong answer, and otherwise prints what it found as JSON.
import assert from "node:assert/strict";
import mavlink from "node-mavlink";
import { Station } from "./station.mjs";

const { common } = mavlink;
const { MavCmd, MavResult, MissionState } = common;
const port = Number(process.argv[3]);

/** A place on the field, from metres east and north. */
const at = (x, y) => ({
  x: Math.round(1e7 * (57.0147 + y / 111360)),
  y: Math.round(1e7 * (9.9866 + x / 60748)),
});

const blank = { autocontinue: 1, param1: 0, param2: 0, param3: 0, param4: 0, x: 0, y: 0, z: 0 };
const waypoint = (x, y) => ({ ...blank, frame: 3, command: MavCmd.NAV_WAYPOINT, ...at(x, y) });
const gist = (item) => ["frame", "command", ...Object.keys(blank)].map((field) => item[field]);

async function obeys(station, ...command) {
  assert.equal(await station.command(...command), MavResult.ACCEPTED, MavCmd[command[0]]);
}

/** Returns how far east the vehicle stands. */
async function halt(station) {
  await obeys(station, MavCmd.SET_MESSAGE_INTERVAL, common.LocalPositionNed.MSG_ID, 50000);
  await obeys(station, MavCmd.COMPONENT_ARM_DISARM, 0);
  return (await station.next("LOCAL_POSITION_NED", (it) => Math.abs(it.vy) < 0.05)).y;
}

const jobs = {
  /** Connects as stations do, and waits until the vehicle is at speed. */
  async greet() {
    const station = new Station({ port });
    const streams = ["HEARTBEAT", "SYS_STATUS", "GPS_RAW_INT", "ATTITUDE", "BATTERY_STATUS"];
    const [heartbeat] = await Promise.all(streams.map((name) => station.next(name)));
    assert.deepEqual([heartbeat.type, heartbeat.customMode], [10, 10]);
    const version = station.next("AUTOPILOT_VERSION");
    await obeys(station, MavCmd.REQUEST_MESSAGE, 148);
    assert.ok((await version).capabilities & 4n, "MISSION_INT");
    assert.equal(await station.command(MavCmd.NAV_TAKEOFF), MavResult.UNSUPPORTED);
    assert.equal((await station.download()).length, 7, "home and the scenario's route");
    const set = { paramId: "GUARD_MAX_UNCERT", paramValue: 2, paramType: 9 };
    assert.equal((await station.ask(common.ParamSet, set, "PARAM_VALUE")).paramValue, 2);
    await station.next("GLOBAL_POSITION_INT", (it) => Math.hypot(it.vx, it.vy) > 125);
    return {};
  },

  async mission() {
    const station = new Station({ port, loss: 0.3 });
    const x = await halt(station);
    const items = [
      { ...waypoint(0, 0), frame: 0, z: 12.5 },
      waypoint(x + 0.5, 0),
      { ...blank, frame: 2, command: MavCmd.DO_CHANGE_SPEED, param1: 1, param2: 1.5 },
      waypoint(x + 2, 0),
      waypoint(x + 4, 0.5),
    ];
    assert.equal(await station.upload(items), common.MavMissionResult.ACCEPTED);
    assert.deepEqual((await station.download()).map(gist), items.map(gist));

    const request = (seq) => ["MISSION_REQUEST_INT", (it) => it.seq === seq];
    await station.ask(common.MissionCount, { count: 3 }, ...request(0));
    await station.ask(common.MissionItemInt, { ...waypoint(-30, 9), seq: 0 }, ...request(1));
    assert.deepEqual((await station.download()).map(gist), items.map(gist), "after abandoning");

    const finished = Promise.all([
      station.next("MISSION_ITEM_REACHED", (it) => it.seq === items.length - 1),
      station.next("MISSION_CURRENT", (it) => it.missionState === MissionState.COMPLETE),
    ]);
    await obeys(station, MavCmd.COMPONENT_ARM_DISARM, 1);
    await obeys(station, MavCmd.MISSION_START);
    await finished;
    return { x: x + 4, y: 0.5, ...station.counts };
  },

  /** As the far end of a radio, with signing: all parameters, the sticks and a go-to. */
  async radio() {
    const station = new Station({ port, passphrase: "sesame", listen: true });
    await station.next("GLOBAL_POSITION_INT");
    const x = await halt(station);
    const ids = new Set();
    station.send(common.ParamRequestList, {});
    await station.next("PARAM_VALUE", (it) => ids.add(it.paramId).size === it.paramCount);

    await obeys(station, MavCmd.DO_SET_MODE, 1, 0);
    await obeys(station, MavCmd.COMPONENT_ARM_DISARM, 1);
    station.send(common.ManualControl, { target: 1 });
    const ahead = { target: 1, z: 1000 };
    await station.ask(common.ManualControl, ahead, "LOCAL_POSITION_NED", (it) => it.y > x + 1);
    await station.next("LOCAL_POSITION_NED", (it) => Math.abs(it.vy) < 0.05);

    const goal = at(x + 6, 2);
    await obeys(station, MavCmd.DO_REPOSITION, -1, 1, { _param5: goal.x, _param6: goal.y });
    await station.next("STATUSTEXT", (it) => it.text === "Reached destination");
    return { x: x + 6, y: 2, parameters: ids.size };
  },
};

setTimeout(() => assert.fail("the vehicle did not answer"), 120000);
console.log(JSON.stringify(await jobs[process.argv[2]]()));
process.exit(0);
