// The route editor. A draft stays in the page, also through a reload, until it is sent.
import { button, check, field, h, hint, numberInput, offer, quantity, row } from '../dom.js';
import { altered, beside, lanesOf, length } from '../lanes.js';
import { place } from '../map/projection.js';
import { drawSketch, pointAt } from '../map/sketch.js';
import { state } from '../state.js';
import { pointTable } from './points.js';

const MOST_HANDLES = 300;
const MOST_UNDO = 50;
const EMPTY = { points: [], lane: 1, speed: null, loop: false };

/** A route in a few words. */
export function describe(route) {
  const lanes = lanesOf(route);
  const points = lanes[route.lane - 1];
  return [
    lanes.length > 1 && `Lane ${route.lane} of ${lanes.length}`,
    points.length === 1 ? (route.tolerance ? 'A goal' : '1 point') : `${points.length} points, ${quantity(length(points), 1, 'm')}`,
    route.loop && 'repeated',
  ].filter(Boolean).join(', ');
}

export function draftEditor(map) {
  let draft = JSON.parse(sessionStorage.getItem('draft')) ?? EMPTY;
  let earlier = [];
  /** The index of the lane that is being edited. The draft's own `lane` is the one to drive. */
  let editing = 0;

  const sketch = L.layerGroup();
  const summary = hint();
  const table = pointTable(edit);
  const speed = numberInput({ min: 0.01, placeholder: 'as now', onchange: () => change({ speed: speed.value ? +speed.value : null }) });
  const loop = h('input', { type: 'checkbox', onchange: () => change({ loop: loop.checked }) });
  const gap = numberInput({ value: 1, required: true });
  const editedLane = h('select', { name: 'edited', onchange: () => show(draft, editedLane.value - 1) });
  const drivenLane = h('select', { onchange: () => change({ lane: +drivenLane.value }) });
  const laneChoice = row(field('Edit lane', editedLane), field('Start in lane', drivenLane),
    button('Remove lane', () => alterLanes(lanes => lanes.splice(editing, 1))));
  const laneAdder = row(field('Another lane, to the left by (m)', gap), button('Add lane', addLane));

  function change(fields, lane = editing) {
    earlier = [...earlier.slice(1 - MOST_UNDO), draft];
    show({ ...draft, ...fields }, lane);
  }

  const alterLanes = (alter, lane) => change({ points: altered(draft, alter) }, lane);

  function edit(alter) {
    alterLanes(lanes => alter(lanes[editing]));
  }

  const add = latLng => edit(points => points.push(pointAt(latLng)));

  function addLane() {
    alterLanes(lanes => lanes.push(beside(lanes[editing], +gap.value, draft.loop)), lanesOf(draft).length);
  }

  function markPosition() {
    const { pose } = state.chosen.status;
    if (!pose) throw new Error('The vehicle does not know where it is yet.');
    add(place([pose.x, pose.y]));
  }

  function show(next, lane) {
    const lanes = lanesOf(next);
    draft = { ...next, lane: Math.min(next.lane, lanes.length) };
    editing = Math.min(lane, lanes.length - 1);
    const points = lanes[editing];
    const editable = points.length <= MOST_HANDLES;
    drawSketch(sketch, draft, points, editable && edit);
    table.show(editable ? points : [], lanes.length > 1);
    for (const select of [editedLane, drivenLane]) offer(select, lanes.map((_, i) => String(i + 1)));
    [editedLane.value, drivenLane.value, speed.value, loop.checked] = [editing + 1, draft.lane, draft.speed ?? '', draft.loop];
    laneChoice.hidden = lanes.length < 2;
    laneAdder.hidden = points.length < 2;
    const help = editable ? 'Drag a point to move it, or click a leg to split it.' : 'That is too many to edit one by one.';
    summary.textContent = points.length ? `${describe({ ...draft, lane: editing + 1 })}. ${help}` : 'Click on the map to add points.';
    sessionStorage.setItem('draft', JSON.stringify(draft));
  }

  function replace(route) {
    change({ tolerance: null, thinned: false, lane: 1, ...(route ?? EMPTY) }, (route?.lane ?? 1) - 1);
    if (draft.points.length > 1) map.fitBounds(draft.points.map(it => place([it.x, it.y])), { padding: [48, 48] });
  }

  return {
    content: [
      summary, laneChoice, table.element,
      row(
        button('Add point', () => add(map.getCenter()), { title: 'At the middle of the map' }),
        button('Mark position', markPosition, { title: 'Where the vehicle is' }),
        button('Undo', () => earlier.length && show(earlier.pop(), editing)),
        button('Clear', () => replace(null))),
      laneAdder,
      row(field('Cruise speed (m/s)', speed), check('Repeat', loop)),
    ],
    route: () => draft,
    add,
    replace,
    open() {
      if (!map.hasLayer(sketch)) show(draft, editing);
      sketch.addTo(map);
    },
    close: () => sketch.remove(),
  };
}
