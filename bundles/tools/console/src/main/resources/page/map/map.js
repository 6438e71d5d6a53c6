// The map: every vehicle on one site, with tiles only if the user has named a source.
import { button, h } from '../dom.js';
import { on, state } from '../state.js';
import { drawGrid } from './grid.js';
import { place, setOrigin } from './projection.js';
import { drawSite } from './site.js';
import { VehicleLayer } from './vehicle.js';

const MOST_ZOOM = 26;
const MOST_TILE_ZOOM = 19;

/** How far round a vehicle is shown at least, in m. */
const MARGIN = 3;

export function createMap(element) {
  const map = L.map(element, {
    center: [0, 0], zoom: 20, minZoom: 8, maxZoom: MOST_ZOOM, zoomSnap: 0.25,
    attributionControl: false, doubleClickZoom: false, zoomControl: false,
    // An animation would let the vehicle be drawn where it is not.
    zoomAnimation: false, fadeAnimation: false,
  });
  const layers = new Map();
  const site = L.layerGroup().addTo(map);
  let tiles = null;
  let following = false;
  let untouched = true;

  const follow = button('Follow', () => setFollowing(!following), { 'aria-pressed': false });
  const credit = h('small.credit');
  const zoom = (label, name, by) => button(label, () => map.zoomIn(by), { className: 'zoom', 'aria-label': name });
  L.control.scale({ imperial: false }).addTo(map);
  control(map, 'bottomright', h('div.row', button('Fit', fit), follow, zoom('−', 'Zoom out', -1), zoom('+', 'Zoom in', 1)));
  control(map, 'bottomleft', credit);
  drawGrid(map);
  map.on('dragstart', () => setFollowing(false));
  for (const type of ['pointerdown', 'wheel', 'keydown']) element.addEventListener(type, () => (untouched = false));
  new ResizeObserver(() => {
    map.invalidateSize();
    if (untouched) fit();
  }).observe(element);

  function setFollowing(value) {
    following = value;
    follow.setAttribute('aria-pressed', value);
  }

  function fit() {
    const points = [...state.vehicles.values()].flatMap(extent);
    setFollowing(false);
    if (points.length) map.fitBounds(points.map(place), { paddingTopLeft: [24, 24], paddingBottomRight: [24, 56], animate: false });
  }

  function showSite({ layout }) {
    setOrigin(layout.origin);
    drawSite(site, layout);
    if (untouched) fit();
    const source = layout.origin && state.session.tiles;
    tiles?.remove();
    tiles = source && L.tileLayer(source.url, { maxZoom: MOST_ZOOM, maxNativeZoom: MOST_TILE_ZOOM }).addTo(map);
    credit.textContent = source?.credit ?? '';
  }

  function remove(vehicle) {
    layers.get(vehicle)?.remove();
    layers.delete(vehicle);
  }

  on('added', vehicle => {
    if (vehicle === state.chosen || !state.chosen) showSite(vehicle);
    remove(vehicle);
    layers.set(vehicle, new VehicleLayer(map, vehicle));
  });
  on('removed', remove);
  on('route', vehicle => {
    layers.get(vehicle)?.drawRoute();
    if (untouched) fit();
  });
  on('frame', vehicle => {
    const { pose } = vehicle.status;
    layers.get(vehicle).draw();
    if (following && pose && vehicle === state.chosen) map.panTo(place([pose.x, pose.y]), { animate: false });
  });
  return map;
}

function extent({ status: { pose }, route, layout }) {
  return [
    ...(pose ? [-MARGIN, MARGIN].map(it => [pose.x + it, pose.y + it]) : []),
    ...(route?.points.map(it => [it.x, it.y]) ?? []),
    ...Object.values(layout.anchors),
  ];
}

function control(map, position, element) {
  L.DomEvent.disableClickPropagation(element);
  Object.assign(L.control({ position }), { onAdd: () => element }).addTo(map);
}
