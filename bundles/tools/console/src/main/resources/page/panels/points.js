// A draft's points as a table, for exact numbers and for those who work by keyboard.
import { button, h, numberInput } from '../dom.js';

const COLUMNS = { x: 'East (m)', y: 'North (m)', speed: 'Speed (m/s)', to_lane: 'To lane', to_point: 'at point' };

export function pointTable(edit) {
  const body = h('tbody');
  const element = h('div.points', h('table', h('thead', h('tr', h('th'), Object.values(COLUMNS).map(it => h('th', it)), h('th'))), body));

  function cell(i, name) {
    const input = numberInput({ name, 'aria-label': `Point ${i + 1}: ${COLUMNS[name]}`, placeholder: name === 'speed' ? 'cruise' : null });
    input.onchange = () => edit(points => {
      if (input.value) points[i][name] = +input.value;
      else if (name !== 'x' && name !== 'y') points[i][name] = null;
    });
    return h('td', input);
  }

  const newRow = i => h('tr',
    h('th', String(i + 1)),
    Object.keys(COLUMNS).map(name => cell(i, name)),
    h('td', button('×', () => edit(points => points.splice(i, 1)), { className: 'quiet', 'aria-label': `Remove point ${i + 1}` })));

  /** Rows are kept and filled anew, so that the focus stays where it is. */
  function show(points, hasLanes) {
    element.classList.toggle('one-lane', !hasLanes);
    element.hidden = !points.length;
    while (body.rows.length > points.length) body.lastChild.remove();
    while (body.rows.length < points.length) body.append(newRow(body.rows.length));
    points.forEach((point, i) => {
      for (const input of body.rows[i].querySelectorAll('input')) {
        input.value = point[input.name] == null ? '' : +point[input.name].toFixed(3);
      }
    });
  }

  return { element, show };
}
