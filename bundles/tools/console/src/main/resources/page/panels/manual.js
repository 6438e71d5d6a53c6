// Driving by keys, touch or gamepad, only while held. The guard stops the vehicle if this falls silent.
import { within } from '../api.js';
import { field, h, hint, notify, operator, quantity } from '../dom.js';
import { mayOperate } from '../state.js';

/** In ms. A command is repeated well within the guard's manual_timeout. */
const REPEAT = 50;
const PATIENCE = 1000;

const USUAL_SPEED = 0.5;
const TURN_RATE = 0.8;
const DEAD_ZONE = 0.12;
const LEFT_BUMPER = 4;

/** Each key's push, as [ahead, left]. */
const KEYS = {
  ArrowUp: [1, 0], KeyW: [1, 0], ArrowDown: [-1, 0], KeyS: [-1, 0],
  ArrowLeft: [0, 1], KeyA: [0, 1], ArrowRight: [0, -1], KeyD: [0, -1],
};

const clamp = value => (Math.abs(value) < DEAD_ZONE ? 0 : Math.max(-1, Math.min(1, value)));

export function manualControls() {
  const pad = h('button.pad', { type: 'button', 'aria-label': 'Drive: hold the arrow keys' }, h('i'));
  const limit = h('input', { type: 'range', min: 0.1, max: USUAL_SPEED, step: 0.05, value: USUAL_SPEED });
  const limitText = h('output');
  const keys = new Set();
  let finger = null;
  let vehicle = null;
  /** The vehicle that was last told to move, and so is owed a stop. */
  let moving = null;
  let sending = false;
  /** After any break, the controls must be let go before they count again. */
  let mustLetGo = false;

  const point = event => {
    const box = pad.getBoundingClientRect();
    const reach = box.width * 0.35;
    finger = [(box.top + box.height / 2 - event.clientY) / reach, (box.left + box.width / 2 - event.clientX) / reach];
  };
  pad.onpointerdown = event => {
    if (event.button !== 0) return;
    pad.setPointerCapture(event.pointerId);
    point(event);
  };
  pad.onpointermove = event => finger && point(event);
  pad.onlostpointercapture = pad.onpointerup = pad.onpointercancel = () => (finger = null);
  pad.oncontextmenu = event => event.preventDefault();
  pad.onkeydown = event => {
    // With a modifier down, a key's release may never be reported.
    if (event.metaKey || event.ctrlKey || event.altKey) return keys.clear();
    if (event.code in KEYS) event.preventDefault();
    if (event.code in KEYS && !event.repeat) keys.add(event.code);
  };
  pad.onkeyup = event => keys.delete(event.code);
  pad.onblur = () => keys.clear();
  addEventListener('blur', letGo);
  addEventListener('pagehide', letGo);
  document.addEventListener('visibilitychange', letGo);
  setInterval(repeat, REPEAT);

  /** Where the controls are, as [ahead, left], or null if none is held. */
  function held() {
    // Every window in view is told of a gamepad, and each may be for another vehicle.
    const gamepads = (document.hasFocus() && navigator.getGamepads?.()) || [];
    const gamepad = [...gamepads].find(it => it?.buttons[LEFT_BUMPER]?.pressed);
    const pressed = keys.size ? [0, 1].map(axis => [...keys].reduce((sum, key) => sum + KEYS[key][axis], 0)) : null;
    return (finger ?? pressed ?? (gamepad && [-gamepad.axes[1], -gamepad.axes[0]]))?.map(clamp) ?? null;
  }

  function letGo() {
    keys.clear();
    finger = null;
    mustLetGo = true;
    halt();
  }

  /** This request outlives the page. */
  function halt() {
    moving?.order('POST', 'drive', { speed: 0, turn_rate: 0 }, { keepalive: true }).catch(() => {});
    moving = null;
  }

  async function repeat() {
    const push = held();
    mustLetGo = push != null && (mustLetGo || !vehicle || !mayOperate() || document.hidden);
    const [ahead, left] = (!mustLetGo && push) || [0, 0];
    pad.style.setProperty('--ahead', ahead);
    pad.style.setProperty('--left', left);
    // One request at a time, so that none overtakes another. A centred stick takes over from nobody.
    if (sending) return;
    if (!push || mustLetGo) return halt();
    if (!ahead && !left && !moving) return;
    const turn = left * Math.min(TURN_RATE, vehicle.layout.top_turn_rate ?? Infinity);
    const command = { speed: ahead * limit.value, turn_rate: ahead < 0 ? -turn : turn };
    [sending, moving] = [true, vehicle];
    try {
      await vehicle.order('POST', 'drive', command, within(PATIENCE));
    } catch (error) {
      mustLetGo = true;
      // After a refusal, even a command to stand would take the vehicle from whoever has it.
      if (error.status) moving = null;
      notify(error.message, 'bad');
    }
    sending = false;
  }

  return {
    element: operator(h('div.manual', pad, h('div',
      field(['Top speed ', limitText], limit),
      hint('Hold the pad, or select it and hold the arrow keys. On a gamepad, hold the left bumper.')))),

    /** Says which vehicle the controls are for, if any. */
    serve(next) {
      if (next !== vehicle) letGo();
      vehicle = next;
      if (vehicle) limit.max = vehicle.layout.top_speed ?? 2;
      limitText.value = quantity(+limit.value, 2, 'm/s');
    },
  };
}
