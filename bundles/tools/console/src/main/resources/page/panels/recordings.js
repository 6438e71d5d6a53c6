// The recordings in the vehicle's data folder, and their reports.
import { call, path, ticketed } from '../api.js';
import { badge, button, h, hint, quantity, render, row, save, section } from '../dom.js';
import { state } from '../state.js';

export function recordingsPanel() {
  const list = h('ul.list');
  let loaded = false;

  /** The window opens at the click, since a browser would block it after the wait for a ticket. */
  async function openReport(name) {
    const page = open('', '_blank');
    if (!page) throw new Error('The browser has blocked the report’s window.');
    page.opener = null;
    try {
      page.location = new URL(await ticketed(path`recordings/${name}/report`), location.href).href;
    } catch (error) {
      page.close();
      throw error;
    }
  }

  async function pin({ name, pinned }) {
    await call(pinned ? 'DELETE' : 'PUT', path`recordings/${name}/pin`);
    await reload();
  }

  function entry(run) {
    const download = (part, i) => button(run.parts.length > 1 ? `Part ${i + 1}` : 'Download',
      async () => save(await ticketed(path`recordings/${run.name}/parts/${part}`), ''));
    return h('li',
      h('div.between', h('strong', run.name), run.pinned && badge('pinned', 'plain')),
      hint([run.started && new Date(run.started).toLocaleString(), quantity(run.bytes / 1e6, 1, 'MB'), run.ending ?? 'under way, or cut off']
        .filter(Boolean).join(' · ')),
      row(button('Report', () => openReport(run.name)),
        state.session.role !== 'viewer' && [run.parts.map(download), button(run.pinned ? 'Unpin' : 'Pin', () => pin(run))]));
  }

  async function reload() {
    render(list, await call('GET', 'recordings'), runs => (runs.length ? runs.map(entry) : hint('Runs in real time are recorded here.')));
    loaded = true;
  }

  return {
    title: 'Recordings',
    content: section('Recordings', list),
    // Listing opens every recording, so it is not repeated at each event.
    load: () => loaded || reload(),
    close: () => (loaded = false),
  };
}
