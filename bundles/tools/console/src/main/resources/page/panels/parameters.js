// A form for each plugin's parameters, made from their descriptions.
import { button, field, form, h, hint, notify, numberInput, offer, operator, render } from '../dom.js';
import { state } from '../state.js';

const ownerOf = ({ key }) => key.slice(0, key.lastIndexOf('.'));

export function parametersPanel() {
  const owner = h('select', { onchange: show });
  const fields = h('div');
  const trial = h('p.trial');
  let parameters = [];

  /** What the user has typed and not applied, by key. It outlasts a reload of the values. */
  const typed = {};

  function control({ key, value, type, min, max, choices }) {
    const input = type === 'choice' ? h('select', choices.map(it => h('option', it)))
      : type === 'text' ? h('input', { type: /password|token|secret/i.test(key) ? 'password' : 'text', autocomplete: 'off' })
      : numberInput({ min, max, step: type === 'integer' ? 1 : 'any' });
    input.name = key;
    input.value = typed[key] ?? value;
    input.classList.toggle('edited', key in typed);
    input.oninput = () => {
      typed[key] = input.value;
      if (input.value === value) delete typed[key];
      input.classList.toggle('edited', key in typed);
    };
    return input;
  }

  const own = () => parameters.filter(it => ownerOf(it) === owner.value);

  function show() {
    render(fields, [state.chosen.name, own()], ([, shown]) => shown.map(it => h('div.parameter',
      field(it.key.slice(owner.value.length + 1), control(it)),
      hint(it.description.replace(/([^.])$/, '$1.'), ` Takes ${it.accepts}; ${it.default === '' ? 'empty' : it.default} by default.`,
        it.value !== it.default && button('Roll back', () => change('POST', 'rollback', { name: it.key }), { className: 'quiet' })))));
  }

  async function change(...request) {
    await state.chosen.call(...request);
    own().forEach(it => delete typed[it.key]);
    await load(state.chosen);
  }

  async function apply() {
    const changes = own().filter(it => it.key in typed).map(it => [it.key, typed[it.key]]);
    if (!changes.length) throw new Error('Nothing is changed.');
    await change('PATCH', 'parameters', Object.fromEntries(changes));
    notify('Applied and saved.');
  }

  async function load(vehicle) {
    parameters = await vehicle.call('GET', 'parameters');
    parameters.filter(it => typed[it.key] === it.value).forEach(it => delete typed[it.key]);
    offer(owner, [...new Set(parameters.map(ownerOf))].sort(), vehicle.status.slots.controller?.active);
    show();
  }

  return {
    title: 'Tune',
    content: h('section', field('Parameters of', owner), trial, operator(form('Apply', apply, fields))),
    load,
    update: ({ frame }) =>
      render(trial, frame.probation.flatMap(it => it.parameter ?? []), keys => keys.length > 0 && `On probation: ${keys.join(', ')}`),
  };
}
