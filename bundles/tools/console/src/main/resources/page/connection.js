// Holds the stream open, and says at once when what the page shows is no longer fresh.
import { call, stream, within } from './api.js';
import { emit, mayOperate, state } from './state.js';
import { forgetAll, takeFrames } from './vehicles.js';

/** In ms: when data counts as stale, when the stream is given up, and when it is tried again. */
const STALE = 700;
const DEAD = 4000;
const RETRY = 500;
const BEAT = 1000;

let abort = new AbortController();
let opened = 0;

export async function connect() {
  setInterval(watch, 100);
  setInterval(beat, BEAT);
  // A browser has six connections to a host. Hidden pages must leave one for the stop button.
  document.addEventListener('visibilitychange', () => document.hidden && abort.abort());
  for (;;) {
    try {
      if (!document.hidden) await listen();
      show('lost');
    } catch (error) {
      if (error.status === 401) return show('locked');
      show('lost');
    }
    await new Promise(resume => setTimeout(resume, RETRY));
  }
}

async function listen() {
  abort = new AbortController();
  opened = performance.now();
  state.session = await call('GET', 'session', undefined, { signal: abort.signal });
  forgetAll();
  let quickest = Infinity;
  let cycles = new Map();
  await stream(abort.signal, ({ sent, vehicles }) => {
    // The clocks differ, so a frame's delay is measured against the quickest so far.
    const delay = performance.now() - sent * 1000;
    quickest = Math.min(quickest, delay);
    const before = cycles;
    cycles = new Map(vehicles.map(({ status }) => [status.name, status.cycles]));
    // The cycles of other vehicles say nothing of the chosen one.
    const watched = cycles.has(state.chosen?.name) ? [state.chosen.name] : [...cycles.keys()];
    if (delay - quickest < STALE && watched.some(name => cycles.get(name) > before.get(name))) {
      state.heard = performance.now();
      state.seen = sent;
      show('live');
      takeFrames(vehicles);
    }
  });
}

function watch() {
  const now = performance.now();
  if (state.connection === 'live' && now - state.heard > STALE) show('lost');
  if (now - Math.max(opened, state.heard) > DEAD) abort.abort();
}

/** An operator who can see the page is in touch. A hidden page only keeps the run from ending. */
function beat() {
  const request = document.hidden ? ['GET', 'session'] : mayOperate() && ['POST', 'heartbeat'];
  if (request && state.connection !== 'locked') {
    // Fresh frames are not enough, if requests do not get through.
    call(...request, undefined, within(DEAD)).catch(error => error.status || abort.abort());
  }
}

function show(connection) {
  if (connection !== state.connection) {
    state.connection = connection;
    emit('connection');
  }
}
