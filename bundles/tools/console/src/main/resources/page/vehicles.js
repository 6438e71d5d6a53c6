// Keeps each vehicle up to date from the stream, and fetches what a frame only points to.
import { call, path, within } from './api.js';
import { choose, emit, state } from './state.js';

const TRAIL_STEP = 0.1;
const TRAIL_POINTS = 2000;
/** Across a longer time between frames, in s, a straight line would not be the way that was driven. */
const LONGEST_GAP = 2;
const MOST_EVENTS = 500;
const PATIENCE = 10000;

class Vehicle {
  layout = null;
  route = null;
  trail = [];
  events = [];
  #routeRevision = null;
  #fetching = false;
  #loaded = false;
  #trailHasGap = false;

  constructor(name) {
    this.name = name;
  }

  get status() {
    return this.frame.status;
  }

  get lastEvent() {
    return this.events.at(-1)?.id ?? 0;
  }

  path(rest) {
    return path`vehicles/${this.name}/` + rest;
  }

  call(method, rest, ...more) {
    return call(method, this.path(rest), ...more);
  }

  /** A call that can set the vehicle going. It is refused if the network holds it up. */
  order(method, rest, body, { seen = state.seen, ...options } = {}) {
    return this.call(method, `${rest}${rest.includes('?') ? '&' : '?'}seen=${seen}`, body, options);
  }

  take(frame) {
    this.#trailHasGap ||= frame.status.time - this.frame?.status.time > LONGEST_GAP;
    this.frame = frame;
    if (!this.#fetching) {
      this.#fetching = true;
      // After a failure, the next frame tries again.
      this.#catchUp().catch(() => {}).finally(() => (this.#fetching = false));
    }
    if (state.vehicles.has(this.name)) {
      if (!this.#trailHasGap) this.#extendTrail();
      emit('frame', this);
    }
  }

  /** After a break the console may be a new one, which counts from the start. */
  forget() {
    this.#loaded = false;
    this.#routeRevision = null;
  }

  async #catchUp() {
    const get = rest => this.call('GET', rest, undefined, within(PATIENCE));
    const { route_revision, last_event } = this.frame;
    if (!this.#loaded) {
      [this.layout, this.trail, this.events] = await Promise.all(['layout', 'trail', 'events'].map(get));
      this.#loaded = true;
      this.#arrive();
      emit('events', this);
    }
    if (this.#trailHasGap) {
      this.trail = await get('trail');
      this.#trailHasGap = false;
    }
    if (route_revision !== this.#routeRevision) {
      this.route = await get('route');
      this.#routeRevision = route_revision;
      emit('route', this);
    }
    if (last_event > this.lastEvent) {
      this.events = [...this.events, ...(await get('events?after=' + this.lastEvent))].slice(-MOST_EVENTS);
      emit('events', this);
    }
  }

  #arrive() {
    if (known.get(this.name) === this) {
      state.vehicles.set(this.name, this);
      emit('added', this);
      const [first] = known.keys();
      const wanted = sessionStorage.getItem('vehicle');
      if (!state.chosen && this.name === (known.has(wanted) ? wanted : first)) choose(this);
    }
  }

  #extendTrail() {
    const { pose } = this.status;
    const [x, y] = this.trail.at(-1) ?? [Infinity, Infinity];
    if (pose && Math.hypot(pose.x - x, pose.y - y) >= TRAIL_STEP) {
      this.trail = [...this.trail.slice(1 - TRAIL_POINTS), [pose.x, pose.y]];
    }
  }
}

/** Those that are still loading too. */
const known = new Map();

export function takeFrames(frames) {
  for (const frame of frames) {
    const { name } = frame.status;
    if (!known.has(name)) known.set(name, new Vehicle(name));
    known.get(name).take(frame);
  }
  for (const [name, vehicle] of known) {
    if (!frames.some(it => it.status.name === name)) remove(vehicle);
  }
}

export const forgetAll = () => known.forEach(it => it.forget());

function remove(vehicle) {
  known.delete(vehicle.name);
  state.vehicles.delete(vehicle.name);
  emit('removed', vehicle);
  if (vehicle === state.chosen) choose([...state.vehicles.values()][0] ?? null);
}
