// Where the vehicle is to go: its route and lane, a goal, sending a draft, and files.
import { path, send } from '../api.js';
import { attempt, button, check, fileButton, h, hint, notify, operator, render, row, save, section } from '../dom.js';
import { lanesOf } from '../lanes.js';
import { pointAt } from '../map/sketch.js';
import { mayOperate, state } from '../state.js';
import { describe, draftEditor } from './draft.js';

export function routePanel(map) {
  let isOpen = false;
  let choosingGoal = false;
  let described = { text: '' };

  const editor = draftEditor(map);
  const present = h('p');
  const lanes = row();
  const goal = button('Set a goal', () => chooseGoal(!choosingGoal), { 'aria-pressed': false });
  const keepPlace = h('input', { type: 'checkbox' });
  const format = h('select', { 'aria-label': 'Format' }, ['CSV', 'GPX', 'GeoJSON'].map(it => h('option', { value: it.toLowerCase() }, it)));

  map.on('click', ({ latlng }) => {
    if (!isOpen || !mayOperate()) return;
    if (choosingGoal) attempt(() => sendGoal(pointAt(latlng)));
    else editor.add(latlng);
  });

  function chooseGoal(value) {
    choosingGoal = value;
    goal.setAttribute('aria-pressed', value);
  }

  async function sendGoal(point) {
    chooseGoal(false);
    warn(await state.chosen.order('PUT', 'goal', point));
    notify(state.chosen.status.mode === 'auto' ? 'The goal is set.' : 'The goal is set. Auto drives there.');
  }

  /** A warning keeps it from entering auto: the operator should read that first. */
  async function sendRoute(drive) {
    const { chosen: vehicle, seen } = state;
    const doubtful = warn(await vehicle.order('PUT', `route?keep_place=${keepPlace.checked}`, editor.route()));
    editor.replace(null);
    if (drive && !doubtful) await vehicle.order('PUT', 'mode', { mode: 'auto' }, { seen });
    else notify(vehicle.status.mode === 'auto' ? 'The route is sent.' : 'The route is sent. Auto drives it.');
  }

  async function importFile(file) {
    const answer = await state.chosen.call('POST', path`route/import?name=${file.name}`, file);
    warn(answer);
    editor.replace({ points: answer.points });
  }

  async function exportFile() {
    const route = (!editor.route().points.length && state.chosen.route) || editor.route();
    const response = await send('POST', state.chosen.path(`route/export?format=${format.value}`), route);
    const url = URL.createObjectURL(await response.blob());
    save(url, `route.${format.value}`);
    setTimeout(() => URL.revokeObjectURL(url), 60000);
  }

  function update({ route }) {
    isOpen = true;
    editor.open();
    map.getContainer().classList.toggle('drawing', mayOperate());
    if (route !== described.route) {
      described = { route, text: route ? `${describe(route)}, at ${route.speed} m/s` : 'No route', count: route ? lanesOf(route).length : 0 };
    }
    render(present, choosingGoal ? 'Click the goal on the map.' : described.text, it => it);
    render(lanes, [described.count, route?.lane], ([count, driven]) => count > 1 && Array.from({ length: count }, (_, i) =>
      button(`Lane ${i + 1}`, () => state.chosen.order('PUT', 'lane', { lane: i + 1 }), { 'aria-pressed': i + 1 === driven })));
  }

  return {
    title: 'Route',
    content: [
      section('On the vehicle', present, operator(
        row(button('Edit', () => editor.replace(state.chosen.route)), goal, button('Abort', () => state.chosen.call('DELETE', 'route'))),
        lanes)),
      section('Draft', operator(editor.content, h('div.row.submit',
        button('Send and drive', () => sendRoute(true), { className: 'primary' }),
        button('Send', () => sendRoute(false)),
        check('Keep its place', keepPlace)))),
      section('Files',
        row(operator(fileButton('Import', importFile)), format, button('Export', exportFile)),
        hint('Reads CSV, GPX, KML, GeoJSON and ground stations’ plans. Of those it writes, only CSV holds speeds and lanes.')),
    ],
    update,
    close() {
      isOpen = false;
      chooseGoal(false);
      editor.close();
      map.getContainer().classList.remove('drawing');
    },
  };
}

/** Shows an answer's warnings, and says whether there were any. */
function warn({ warnings }) {
  if (warnings.length) notify(warnings.join('\n'), 'warn');
  return warnings.length > 0;
}
