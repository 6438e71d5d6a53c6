// The slots: who is in control, in shadow and on probation; and swapping, rolling back and deploying.
import { path } from '../api.js';
import { badge, button, h, notify, offer, operator, render, row } from '../dom.js';
import { state } from '../state.js';
import { deployer } from './deploy.js';

export const SLOTS = ['estimator', 'behavior', 'controller'];

/** What can be chosen for a slot. A version is named only where there are several. */
export function choices(plugins, slot) {
  const fit = plugins.filter(it => it.kind === slot && it.state !== 'unsuitable');
  return fit.map(it => (fit.some(other => other !== it && other.name === it.name) ? `${it.name}@${it.version}` : it.name));
}

export function pluginsPanel() {
  const cards = SLOTS.map(slotCard);
  const deploy = deployer();
  let plugins = [];
  return {
    title: 'Plugins',
    content: [cards.map(it => it.element), deploy.element],
    async load(vehicle) {
      [plugins] = await Promise.all([vehicle.call('GET', 'plugins'), deploy.load(vehicle)]);
    },
    update: vehicle => cards.forEach(it => it.update(vehicle, plugins)),
  };
}

function slotCard(slot) {
  const roster = h('ul.list');
  const select = h('select', { 'aria-label': `Another ${slot}` });
  const shadowPath = plugin => path`slots/${slot}/shadows/${plugin}`;
  const rollBack = async () => notify((await state.chosen.call('POST', 'rollback', { name: slot })).steps.join('\n'));
  const element = h('section', { 'data-slot': slot }, operator(
    h('div.between', h('h2', slot), button('Roll back', rollBack, { className: 'quiet' })),
    roster,
    row(select,
      button('Use', () => state.chosen.call('PATCH', 'slots', { [slot]: select.value })),
      button('Shadow', () => state.chosen.call('PUT', shadowPath(select.value))))));

  function entry({ name, version, label, tone, note, dismiss }) {
    return h('li',
      h('div.between',
        h('span', h('strong', name), ' ', h('small', version)),
        h('span', dismiss && button('Dismiss', () => state.chosen.call('DELETE', shadowPath(dismiss)), { className: 'quiet' }), badge(label, tone))),
      note && h('p.hint', note));
  }

  function update({ status, frame }, plugins) {
    const seat = status.slots[slot] ?? { fallbacks: [], shadows: [] };
    const tried = frame.probation.find(it => it.slot === slot)?.plugin;
    const tuned = frame.probation.some(it => it.parameter?.startsWith(seat.active + '.'));
    const onProbation = tuned || tried === `${seat.active}@${seat.version}`;
    const mine = plugins.filter(it => it.kind === slot);
    const shadow = name => {
      const { version } = mine.find(it => it.name === name && it.state === 'shadow') ?? {};
      const isTried = tried === `${name}@${version}`;
      const dismiss = !tried && state.session.role !== 'viewer' && name;
      return { name, version, label: isTried ? 'on probation, in shadow' : 'shadow', tone: isTried ? 'warn' : 'shadow', dismiss };
    };
    render(roster, [
      {
        name: seat.active ?? 'None',
        version: seat.version,
        label: !seat.active ? 'vacant' : onProbation ? 'in control, on probation' : 'in control',
        tone: !seat.active ? 'bad' : onProbation ? 'warn' : 'good',
        note: seat.fallbacks.length ? `Falls back on ${seat.fallbacks.join(', then ')}` : null,
      },
      ...seat.shadows.map(shadow),
      ...mine.filter(it => it.state === 'failed').map(it => ({ ...it, label: 'failed', tone: 'bad', note: it.reason })),
    ], entries => entries.map(entry));
    const offered = choices(plugins, slot);
    offer(select, offered, offered.find(it => it !== seat.active));
  }

  return { element, update };
}
