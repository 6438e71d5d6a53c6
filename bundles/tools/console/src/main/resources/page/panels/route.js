// The route editor, and setting a goal. A draft stays in the page until it is sent.
import { path, send } from '../api.js';
import { attempt, button, check, field, fileButton, h, hint, notify, numberInput, operator, quantity, render, row, save, section } from '../dom.js';
import { place } from '../map/projection.js';
import { drawSketch, pointAt } from '../map/sketch.js';
import { mayOperate, state } from '../state.js';
import { pointTable } from './points.js';

const MOST_HANDLES = 300;
const MOST_UNDO = 50;
const EMPTY = { points: [], speed: null, loop: false };

export function routePanel(map) {
  let draft = JSON.parse(sessionStorage.getItem('draft')) ?? EMPTY;
  let earlier = [];
  let isOpen = false;
  let choosingGoal = false;

  const sketch = L.layerGroup().addTo(map);
  const present = h('p');
  const summary = h('p.hint');
  const table = pointTable(edit);
  const goal = button('Set a goal', () => chooseGoal(!choosingGoal), { 'aria-pressed': false });
  const speed = numberInput({ min: 0.01, placeholder: 'as now', onchange: () => change({ speed: speed.value ? +speed.value : null }) });
  const loop = h('input', { type: 'checkbox', onchange: () => change({ loop: loop.checked }) });
  const format = h('select', { 'aria-label': 'Format' }, ['CSV', 'GPX', 'GeoJSON'].map(it => h('option', { value: it.toLowerCase() }, it)));

  map.on('click', ({ latlng }) => {
    if (!isOpen || !mayOperate()) return;
    if (choosingGoal) attempt(() => sendGoal(pointAt(latlng)));
    else edit(points => points.push(pointAt(latlng)));
  });

  function change(fields) {
    earlier = [...earlier.slice(1 - MOST_UNDO), draft];
    show({ ...draft, ...fields });
  }

  function edit(alter) {
    const points = structuredClone(draft.points);
    alter(points);
    change({ points });
  }

  function show(next) {
    draft = next;
    const editable = draft.points.length <= MOST_HANDLES;
    drawSketch(sketch, draft, editable && edit);
    table.show(editable ? draft.points : []);
    speed.value = draft.speed ?? '';
    loop.checked = draft.loop;
    summary.textContent = !draft.points.length ? 'Click on the map to add points.'
      : `${describe(draft)}. ${editable ? 'Drag a point to move it, or click a leg to split it.' : 'That is too many to edit one by one.'}`;
    sessionStorage.setItem('draft', JSON.stringify(draft));
  }

  function replace(route) {
    change({ tolerance: null, thinned: false, ...route });
    if (draft.points.length > 1) map.fitBounds(draft.points.map(it => place([it.x, it.y])), { padding: [36, 36] });
  }

  function chooseGoal(value) {
    choosingGoal = value;
    goal.setAttribute('aria-pressed', value);
  }

  function markPosition() {
    const { pose } = state.chosen.status;
    if (!pose) throw new Error('The vehicle does not know where it is yet.');
    edit(points => points.push(pointAt(place([pose.x, pose.y]))));
  }

  async function sendGoal(point) {
    chooseGoal(false);
    warn(await state.chosen.call('PUT', 'goal', point));
    notify(state.chosen.status.mode === 'auto' ? 'The goal is set.' : 'The goal is set. Auto drives there.');
  }

  /** A route with a warning is not set off on: the operator should read that first. */
  async function sendRoute(drive) {
    const vehicle = state.chosen;
    const doubtful = warn(await vehicle.call('PUT', 'route', draft));
    change({ points: [] });
    if (drive && !doubtful) await vehicle.call('PUT', 'mode', { mode: 'auto' });
    else notify(vehicle.status.mode === 'auto' ? 'The route is sent.' : 'The route is sent. Auto drives it.');
  }

  async function importFile(file) {
    const answer = await state.chosen.call('POST', path`route/import?name=${file.name}`, file);
    warn(answer);
    replace({ points: answer.points });
  }

  async function exportFile() {
    const route = draft.points.length ? draft : state.chosen.route ?? draft;
    const response = await send('POST', state.chosen.path(`route/export?format=${format.value}`), route);
    const url = URL.createObjectURL(await response.blob());
    save(url, `route.${format.value}`);
    setTimeout(() => URL.revokeObjectURL(url), 60000);
  }

  return {
    title: 'Route',
    content: [
      section('On the vehicle', present, operator(row(
        button('Edit', () => replace(state.chosen.route ?? EMPTY)),
        goal,
        button('Abort', () => state.chosen.call('DELETE', 'route'))))),
      section('Draft', summary, operator(
        table.element,
        row(
          button('Add point', () => edit(points => points.push(pointAt(map.getCenter()))), { title: 'At the middle of the map' }),
          button('Mark position', markPosition, { title: 'Where the vehicle is' }),
          button('Undo', () => earlier.length && show(earlier.pop())),
          button('Clear', () => replace(EMPTY))),
        row(field('Cruise speed (m/s)', speed), check('Repeat', loop)),
        row(button('Send and drive', () => sendRoute(true), { className: 'primary' }), button('Send', () => sendRoute(false))))),
      section('Files',
        row(operator(fileButton('Import', importFile)), format, button('Export', exportFile)),
        hint('Reads CSV, GPX, KML, GeoJSON and ground stations’ plans. Of those it writes, only CSV holds speeds.')),
    ],
    update({ route }) {
      if (!isOpen) show(draft);
      isOpen = true;
      map.getContainer().classList.toggle('drawing', mayOperate());
      render(present, choosingGoal ? 'Click the goal on the map.' : route ? `${describe(route)}, at ${route.speed} m/s` : 'No route.', it => it);
    },
    close() {
      isOpen = false;
      chooseGoal(false);
      sketch.clearLayers();
      map.getContainer().classList.remove('drawing');
    },
  };
}

function describe({ points, loop }) {
  const length = points.slice(1).reduce((sum, it, i) => sum + Math.hypot(it.x - points[i].x, it.y - points[i].y), 0);
  return points.length === 1 ? 'One point' : `${points.length} points, ${quantity(length, 1, 'm')}${loop ? ', repeated' : ''}`;
}

/** Shows an answer's warnings, and says whether there were any. */
function warn({ warnings }) {
  if (warnings.length) notify(warnings.join('\n'), 'warn');
  return warnings.length > 0;
}
