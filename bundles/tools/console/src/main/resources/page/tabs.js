// Shows one panel at a time. A panel is {title, content} and any of these, which get the vehicle:
// load, when it is opened or something has happened; update, at each frame; and close.
import { h } from './dom.js';
import { on, state } from './state.js';

const STEPS = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

export function tabs(panels) {
  let open = null;
  let loading = false;
  let outdated = false;

  panels.forEach((panel, i) => {
    panel.tab = h('button', {
      id: `tab-${i}`, role: 'tab', 'aria-controls': `panel-${i}`, 'data-needs': panel.needs, onclick: () => show(panel),
    }, panel.title);
    panel.element = h('div', { id: `panel-${i}`, role: 'tabpanel', 'aria-labelledby': `tab-${i}` }, panel.content);
  });
  document.getElementById('panels').append(...panels.map(it => it.element));
  document.getElementById('tabs').append(...panels.map(it => it.tab));
  document.getElementById('tabs').onkeydown = event => {
    if (event.key in STEPS) {
      event.preventDefault();
      const offered = panels.filter(it => it.tab.offsetParent);
      show(offered.at((offered.indexOf(open) + STEPS[event.key]) % offered.length));
      open.tab.focus();
    }
  };

  function show(panel) {
    open?.close?.();
    open = panel;
    for (const it of panels) {
      it.element.hidden = it !== open;
      it.tab.tabIndex = it === open ? 0 : -1;
      it.tab.setAttribute('aria-selected', it === open);
    }
    open.element.parentElement.scrollTop = 0;
    load();
  }

  async function load() {
    outdated = true;
    if (loading || !state.chosen) return;
    [loading, outdated] = [true, false];
    try {
      await open.load?.(state.chosen);
    } catch (error) {
      // The banner tells of a lost connection, and the panel is loaded again once it is back.
      console.warn(error);
    }
    loading = false;
    if (state.chosen) open.update?.(state.chosen);
    if (outdated) load();
  }

  on('chosen', () => show(open));
  on('events', vehicle => vehicle === state.chosen && load());
  on('frame', vehicle => vehicle === state.chosen && open.update?.(vehicle));
  show(panels[0]);
}
