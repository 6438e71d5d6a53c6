// What the page knows, and who wants to hear when it changes.

export const state = {
  /** The link's name and role, and the source of tiles. */
  session: null,
  /** 'connecting', 'live', 'lost' or 'locked'. */
  connection: 'connecting',
  /** When the last fresh frame came, by performance.now(). */
  heard: null,
  /** When that frame was sent, by the console's clock. */
  seen: null,
  /** Each Vehicle that has been loaded, by name. */
  vehicles: new Map(),
  chosen: null,
};

const listeners = new EventTarget();

/** The topics: connection and chosen; and with a vehicle: added, removed, frame, route and events. */
export const on = (topic, listener) => listeners.addEventListener(topic, event => listener(event.detail));

export const emit = (topic, detail) => listeners.dispatchEvent(new CustomEvent(topic, { detail }));

export function choose(vehicle) {
  if (vehicle !== state.chosen) {
    state.chosen = vehicle;
    emit('chosen', vehicle);
  }
}

export const mayOperate = () => state.connection === 'live' && state.session.role !== 'viewer';
