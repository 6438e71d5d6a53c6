// Plots of any signal. All are kept for a minute, so a plot that is added starts full.
import { chart, colour } from '../chart.js';
import { button, field, h, offer, quantity } from '../dom.js';
import { on, state } from '../state.js';

/** In s. */
const SPAN = 60;
const LONGEST_GAP = 2;

const PROMPT = 'Choose a signal…';
const USUAL = ['estimate.speed', 'path.offset', 'command.turn_rate'];

export function plotsPanel() {
  const picker = h('select');
  const list = h('div');
  const plots = new Map();
  let samples = [];

  on('chosen', () => (samples = []));
  on('frame', vehicle => {
    if (vehicle !== state.chosen) return;
    const { time } = vehicle.status;
    samples = samples.filter(it => it.time < time && it.time > time - SPAN);
    // No line is drawn across a time when nothing was heard.
    if (time - samples.at(-1)?.time > LONGEST_GAP) samples.push({ time: time - LONGEST_GAP, signals: {} });
    samples.push({ time, signals: vehicle.frame.signals });
  });

  const remember = () => sessionStorage.setItem('plots', JSON.stringify([...plots.keys()]));

  function add(name) {
    const plot = { value: h('output'), graph: h('div.chart', { role: 'img', 'aria-label': `Plot of ${name}` }) };
    const remove = () => {
      element.remove();
      plots.delete(name);
      remember();
    };
    const element = h('section.plot',
      h('div.between', h('h3', name), h('span', plot.value, button('×', remove, { className: 'quiet', 'aria-label': `Remove ${name}` }))),
      plot.graph);
    plots.set(name, plot);
    list.append(element);
  }

  function addPicked() {
    if (picker.value !== PROMPT && !plots.has(picker.value)) add(picker.value);
    picker.value = PROMPT;
    remember();
  }

  function update({ frame: { signals } }) {
    if (document.activeElement !== picker) offer(picker, [PROMPT, ...Object.keys(signals)]);
    for (const [name, plot] of plots) {
      plot.draw ??= chart(plot.graph, 130, [{ stroke: () => colour('accent'), width: 2, points: { show: false } }]);
      plot.draw([samples.map(it => it.time), samples.map(it => it.signals[name] ?? null)]);
      plot.value.textContent = quantity(signals[name], 3);
    }
  }

  (JSON.parse(sessionStorage.getItem('plots')) ?? USUAL).forEach(add);
  return {
    title: 'Plots',
    content: [h('section', h('div.row', field('Signal, in SI units', picker), button('Plot', addPicked))), list],
    update,
  };
}
