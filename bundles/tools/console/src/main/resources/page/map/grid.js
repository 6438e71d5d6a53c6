// Lines at round numbers of the site's metres, so that distances can be read with no tiles.
import { metres, place } from './projection.js';

const LEAST_PIXELS = 48;

export function drawGrid(map) {
  const lines = L.polyline([], { className: 'grid', interactive: false }).addTo(map);
  map.on('moveend', () => {
    if (!map.getSize().x) return;
    const view = map.getBounds().pad(0.5);
    const [[west, south], [east, north]] = [view.getSouthWest(), view.getNorthEast()].map(metres);
    const least = LEAST_PIXELS * (east - west) / (2 * map.getSize().x);
    const step = [1, 2, 5, 10].map(it => it * 10 ** Math.floor(Math.log10(least))).find(it => it >= least);
    const marks = (from, to) =>
      Array.from({ length: (to - from) / step + 1 }, (_, i) => (Math.ceil(from / step) + i) * step);
    lines.setLatLngs([
      ...marks(west, east).map(x => [[x, south], [x, north]]),
      ...marks(south, north).map(y => [[west, y], [east, y]]),
    ].map(line => line.map(place)));
  });
}
