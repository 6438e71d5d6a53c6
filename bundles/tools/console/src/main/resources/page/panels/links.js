// An owner's panel: makes links for others, and revokes them.
import { call, path } from '../api.js';
import { button, field, form, h, hint, operator, render, row, section } from '../dom.js';
import { state } from '../state.js';

export function linksPanel() {
  const name = h('input', { name: 'name', required: true, autocapitalize: 'off' });
  const role = h('select', ['viewer', 'developer', 'owner'].map(it => h('option', it)));
  const made = h('div');
  const list = h('ul.list');

  async function add() {
    const link = await call('POST', 'links', { name: name.value.trim(), role: role.value });
    const text = h('input', { readOnly: true, value: `${location.origin}${location.pathname}#token=${link.token}` });
    made.replaceChildren(field(`The link for ${link.name}. It is shown only now.`, text));
    text.select();
    name.value = '';
    await load();
  }

  async function revoke(link) {
    await call('DELETE', path`links/${link.name}`);
    await load();
  }

  async function load() {
    render(list, await call('GET', 'links'), links => links.map(it => h('li.between',
      h('span', h('strong', it.name), ' ', h('small', it.role)),
      it.name === state.session.name ? h('small', 'this page') : button('Revoke', () => revoke(it), { className: 'quiet' }))));
  }

  return {
    title: 'Access',
    needs: 'owner',
    content: [
      section('Links', operator(list)),
      section('Let someone in', operator(form('Make a link', add,
        row(field('Name', name), field('Role', role)),
        hint('A viewer looks, and can stop the vehicle. A developer also drives, tunes and deploys. An owner also makes links.'))), made),
    ],
    load,
    close: () => made.replaceChildren(),
  };
}
