// The route that is being edited, on the map: a line to click on, and points to drag.
import { h } from '../dom.js';
import { lanesOf } from '../lanes.js';
import { metres, place } from './projection.js';
import { marker } from './site.js';

/** A place on the map as a point of a route, to the centimetre. */
export function pointAt(latLng) {
  const [x, y] = metres(latLng).map(it => Math.round(it * 100) / 100);
  return { x, y };
}

/** The line of each of a route's lanes, and of each change between them. */
export function lines(route) {
  const lanes = lanesOf(route);
  const changes = route.points.map(it => [it, lanes[it.to_lane - 1]?.[it.to_point - 1]]).filter(([, to]) => to);
  return [...lanes.filter(it => it.length).map(it => (route.loop ? [...it, it[0]] : it)), ...changes]
    .map(line => line.map(it => place([it.x, it.y])));
}

/** Draws a draft, with one lane's points to the fore. Without `edit`, they have no handles. */
export function drawSketch(group, draft, points, edit) {
  const { loop } = draft;
  const places = points.map(it => place([it.x, it.y]));
  const closed = () => (loop && places.length ? [...places, places[0]] : places);
  group.clearLayers();
  L.polyline(lines(draft), { className: 'sketch-lanes', interactive: false }).addTo(group);
  const line = L.polyline(closed(), { className: 'sketch', interactive: false }).addTo(group);
  if (!edit) return;

  closed().slice(1).forEach((end, i) => {
    L.polyline([places[i], end], { className: 'leg', bubblingMouseEvents: false })
      .on('click', event => edit(all => all.splice(i + 1, 0, { ...pointAt(event.latlng), speed: all[(i + 1) % all.length].speed })))
      .addTo(group);
  });
  places.forEach((position, i) => {
    marker(position, 'handle', h('b', String(i + 1)), { interactive: true, draggable: true, zIndexOffset: 1000 })
      .on('drag', event => {
        places[i] = event.latlng;
        line.setLatLngs(closed());
      })
      .on('dragend', () => edit(all => Object.assign(all[i], pointAt(places[i]))))
      .addTo(group);
  });
}
