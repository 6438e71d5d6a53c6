// Between the site's metres and Leaflet's degrees. It is linear, so a point comes back as it went;
// against tiles it is out by some centimetres at 500 m from the origin.

const RADIUS = 6378137;
const ECCENTRICITY_SQUARED = 0.00669437999014;

let origin, north, east;

/** A site of unknown place is drawn on the equator. */
export function setOrigin(given) {
  origin = given ?? { lat: 0, lon: 0 };
  const latitude = origin.lat * Math.PI / 180;
  const squeeze = 1 - ECCENTRICITY_SQUARED * Math.sin(latitude) ** 2;
  const perDegree = RADIUS / Math.sqrt(squeeze) * Math.PI / 180;
  north = perDegree * (1 - ECCENTRICITY_SQUARED) / squeeze;
  east = perDegree * Math.cos(latitude);
}
setOrigin(null);

export const place = ([x, y]) => L.latLng(origin.lat + y / north, origin.lon + x / east);

export const metres = ({ lat, lng }) => [(lng - origin.lon) * east, (lat - origin.lat) * north];

/** Points of a body's frame, placed as they lie when it has a pose. */
export function placed(points, { x, y, heading }) {
  const [cos, sin] = [Math.cos(heading), Math.sin(heading)];
  return points.map(([ahead, left]) => place([x + ahead * cos - left * sin, y + ahead * sin + left * cos]));
}
