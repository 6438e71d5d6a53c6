// Starts an A/B experiment, and shows its interval narrowing.
import { chart, colour } from '../chart.js';
import { badge, button, field, form, h, hint, numberInput, operator, quantity, render, row, section } from '../dom.js';
import { on, state } from '../state.js';
import { choices, SLOTS } from './plugins.js';

const TONES = { running: 'shadow', finished: 'good', stopped: 'plain', failed: 'bad', refused: 'bad' };

export function experimentPanel() {
  const slot = h('select', { name: 'slot', onchange: suggest }, SLOTS.map(it => h('option', { selected: it === 'controller' }, it)));
  const arms = ['a', 'b'].map(name => h('input', { name, list: 'arms', required: true, autocapitalize: 'off', spellcheck: false }));
  const known = h('datalist', { id: 'arms' });
  const duration = numberInput({ min: 1, placeholder: '600' });
  const heading = h('div.between');
  const bar = h('progress', { 'aria-label': 'Time used' });
  const findings = h('div');
  const graph = h('div.chart');
  const caption = hint();
  const stop = operator(button('End it now', () => state.chosen.call('DELETE', 'experiment')));
  const result = section('Result', heading, bar, findings, graph, caption, stop);
  const setup = section('Compare two plugins', operator(form('Start', start,
    row(field('Slot', slot), field('Duration (s)', duration)),
    row(field('A', arms[0]), field('B', arms[1]), known),
    hint('They take turns on a route that repeats. An arm may have parameters, as in helmsman:turn_gain=3.'))));
  const histories = new WeakMap();
  let plugins = [];
  let draw = null;
  result.hidden = true;

  on('frame', vehicle => {
    const verdict = vehicle.frame.experiment;
    if (!verdict) return;
    if (histories.get(vehicle)?.seed !== verdict.seed) histories.set(vehicle, { seed: verdict.seed, looks: new Map() });
    const { looks } = histories.get(vehicle);
    if (verdict.interval && !looks.has(verdict.sets)) {
      looks.set(verdict.sets, [verdict.time, verdict.interval[1], verdict.interval[0], verdict.difference]);
    }
  });

  function suggest() {
    const offered = choices(plugins, slot.value);
    const seat = state.chosen.status.slots[slot.value];
    render(known, offered, () => offered.map(it => h('option', it)));
    arms[0].value = seat?.active ?? '';
    arms[1].value = [...(seat?.fallbacks ?? []), ...offered].find(it => it !== arms[0].value) ?? '';
  }

  function start() {
    const design = { slot: slot.value, a: arms[0].value.trim(), b: arms[1].value.trim(), duration: duration.value ? +duration.value : null };
    return state.chosen.call('POST', 'experiment', design);
  }

  function update(vehicle) {
    const verdict = vehicle.frame.experiment;
    result.hidden = !verdict;
    setup.hidden = verdict?.state === 'running';
    stop.hidden = !setup.hidden;
    if (!verdict) return;
    render(heading, [verdict.state, `${Math.round(verdict.time)} of ${Math.round(verdict.duration)} s`],
      ([name, time]) => [badge(name, TONES[name]), h('span', time)]);
    Object.assign(bar, { max: verdict.duration, value: verdict.time });
    render(findings, { ...verdict, time: null }, () => [h('p.verdict', verdict.verdict), scores(verdict)]);

    const looks = [...(histories.get(vehicle)?.looks.values() ?? [])];
    graph.hidden = !looks.length;
    caption.textContent = looks.length
      ? `B’s ${verdict.measure} less A’s, in cm, with its ${verdict.confidence * 100}% interval. Below zero, B is better.`
      : `The interval comes after the first few sets of turns; ${verdict.sets} so far.`;
    if (looks.length) {
      draw ??= intervalChart(graph);
      const rows = [...looks, [verdict.time + 0.001, ...looks.at(-1).slice(1)]];
      draw([rows.map(it => it[0]), ...[1, 2, 3].map(i => rows.map(it => it[i] * 100)), rows.map(() => 0)]);
    }
  }

  return {
    title: 'A/B',
    content: [result, setup],
    async load(vehicle) {
      plugins = await vehicle.call('GET', 'plugins');
      if (!arms[0].value) suggest();
    },
    update,
  };
}

function scores({ a, b }) {
  const line = (name, text) => h('tr', h('th', name), [a, b].map(arm => h('td', text(arm))));
  return h('table.scores',
    h('tr', h('td'), h('th', `A: ${a.name}`), h('th', `B: ${b.name}`)),
    line('Error', it => quantity(it.error && it.error * 100, 1, 'cm')),
    line('Lap time', it => quantity(it.lap_time, 1, 's')),
    line('Guard stops', it => it.guard_stops));
}

function intervalChart(element) {
  const line = (name, more) => ({ stroke: () => colour(name), points: { show: false }, paths: uPlot.paths.stepped({ align: 1 }), ...more });
  return chart(element, 190, [line('accent'), line('accent'), line('accent', { width: 2.5 }), line('ink', { dash: [4, 4] })], {
    scales: { x: { time: false }, y: { range: aroundLatest } },
    bands: [{ series: [1, 2], fill: () => colour('accent') + '26' }],
  });
}

/** The first intervals are so wide that a scale which held them would show nothing of the rest. */
function aroundLatest({ data }) {
  const [high, low] = [data[1].at(-1) ?? 1, data[2].at(-1) ?? -1];
  const margin = 2 * (high - low) || 1;
  return [Math.min(0, low) - margin, Math.max(0, high) + margin];
}
