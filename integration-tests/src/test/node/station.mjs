// A ground station on node-mavlink, which loses a share of the packets in each direction.
import { createSocket } from "node:dgram";
import { EventEmitter } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import mavlink from "node-mavlink";

const { minimal, standard, common, MavLinkProtocolV2, MavLinkPacketSignature } = mavlink;
const TYPES = { ...minimal.REGISTRY, ...standard.REGISTRY, ...common.REGISTRY };
const RETRY_MS = 100;

export class Station extends EventEmitter {
  counts = { sent: 0, heard: 0, lost: 0 };
  #socket = createSocket("udp4");
  #sequence = 0;
  #stamp = 0;
  #seed = 1;

  /** With `listen`, it waits on the port for the vehicle to write first. */
  constructor({ port, loss = 0, passphrase, listen = false }) {
    super();
    this.loss = loss;
    this.key = passphrase && MavLinkPacketSignature.key(passphrase);
    this.vehicle = listen ? undefined : port;
    const splitter = new mavlink.MavLinkPacketSplitter();
    splitter.pipe(new mavlink.MavLinkPacketParser()).on("data", (packet) => this.#read(packet));
    this.#socket.on("message", (bytes, from) => {
      this.vehicle = from.port;
      if (this.#survives("heard")) splitter.write(bytes);
    });
    this.#socket.bind(listen ? port : 0, "127.0.0.1");
    this.on("PING", ({ timeUsec }) => this.send(common.Ping, { timeUsec }));
    this.on("STATUSTEXT", ({ text }) => console.error(text));
    setInterval(() => this.send(minimal.Heartbeat, { type: 6, autopilot: 8 }), 250);
  }

  send(Type, fields) {
    if (!this.vehicle || !this.#survives("sent")) return;
    const message = Object.assign(new Type(), { targetSystem: 1, targetComponent: 1 }, fields);
    const protocol = new MavLinkProtocolV2(255, 190, this.key ? MavLinkProtocolV2.IFLAG_SIGNED : 0);
    const bytes = protocol.serialize(message, this.#sequence++ & 0xff);
    this.#stamp = Math.max(Date.now(), this.#stamp + 1);
    const frame = this.key ? protocol.sign(bytes, 0, this.key, this.#stamp) : bytes;
    this.#socket.send(frame, this.vehicle, "127.0.0.1");
  }

  /** The next message of a name of which something holds. */
  next(name, wanted = () => true) {
    return new Promise((resolve) => {
      const listener = (message) => {
        if (!wanted(message)) return;
        this.off(name, listener);
        resolve(message);
      };
      this.on(name, listener);
    });
  }

  /** Does something again and again, until there is an answer. */
  async until(answer, action) {
    for (;;) {
      action();
      const message = await Promise.race([answer, sleep(RETRY_MS)]);
      if (message) return message;
    }
  }

  ask(Type, fields, name, wanted) {
    return this.until(this.next(name, wanted), () => this.send(Type, fields));
  }

  async command(command, _param1 = 0, _param2 = 0, place = {}) {
    const fields = { command, _param1, _param2, frame: 0, ...place };
    const Type = "_param5" in place ? common.CommandInt : common.CommandLong;
    return (await this.ask(Type, fields, "COMMAND_ACK", (it) => it.command === command)).result;
  }

  /** Answers the vehicle's requests. Only the count and the last item are repeated from here. */
  async upload(items) {
    const last = items.length - 1;
    let asked = -1;
    const sendItem = (seq) => this.send(common.MissionItemInt, { ...items[seq], seq });
    const serve = ({ seq }) => sendItem((asked = seq));
    this.on("MISSION_REQUEST_INT", serve);
    const ack = await this.until(this.next("MISSION_ACK", () => asked === last), () => {
      if (asked < 0) this.send(common.MissionCount, { count: items.length });
      if (asked === last) sendItem(last);
    });
    this.off("MISSION_REQUEST_INT", serve);
    return ack.type;
  }

  async download() {
    const { count } = await this.ask(common.MissionRequestList, {}, "MISSION_COUNT");
    const read = (_, seq) =>
      this.ask(common.MissionRequestInt, { seq }, "MISSION_ITEM_INT", (it) => it.seq === seq);
    const items = await Promise.all(Array.from({ length: count }, read));
    this.send(common.MissionAck, { type: 0 });
    return items;
  }

  #read(packet) {
    if (this.key && !packet.signature?.matches(this.key)) throw new Error("a bad signature");
    const Type = TYPES[packet.header.msgid];
    this.emit(Type.MSG_NAME, packet.protocol.data(packet.payload, Type));
  }

  #survives(direction) {
    this.#seed = (this.#seed * 48271) % 2147483647;
    const lost = this.#seed / 2147483647 < this.loss;
    this.counts[direction]++;
    this.counts.lost += lost ? 1 : 0;
    return !lost;
  }
}
