// A route's points by lane. The API has them in one list, where lanes and points count from one.

/** A list of points for each lane. There is always a first lane, if only an empty one. */
export function lanesOf({ points }) {
  const lanes = [[]];
  for (const point of points) (lanes[point.lane - 1] ??= []).push(point);
  return lanes;
}

/**
 * A route's points after an alteration of its lanes. A lane that is left empty goes, and a change of
 * lane follows its target, or goes with it.
 */
export function altered(route, alter) {
  const before = lanesOf(structuredClone(route));
  const targets = new Map(before.flat().map(it => [it, [it.to_lane, it.to_point, before[it.to_lane - 1]?.[it.to_point - 1]]]));
  alter(before);
  const lanes = before.filter(it => it.length);
  const numbers = new Map(lanes.flatMap((points, lane) => points.map((it, i) => [it, [lane + 1, i + 1]])));
  return lanes.flatMap((points, lane) => points.map(point => {
    const [toLane, toPoint, target] = targets.get(point) ?? [];
    const follows = target && point.to_lane === toLane && point.to_point === toPoint;
    const [to_lane, to_point] = follows ? numbers.get(target) ?? [] : [point.to_lane, point.to_point];
    return { ...point, lane: lane + 1, to_lane, to_point };
  }));
}

/** A lane that runs so many m to the left of another. */
export function beside(points, distance, loop) {
  const at = i => (loop ? points.at(i % points.length) : points[Math.max(0, Math.min(i, points.length - 1))]);
  const direction = (from, to) => {
    const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
    return [(to.x - from.x) / length, (to.y - from.y) / length];
  };
  return points.map((point, i) => {
    const [[ax, ay], [bx, by]] = [direction(at(i - 1), point), direction(point, at(i + 1))];
    // A corner moves along its bisector, and further than a straight does; a hairpin, no more than twice.
    const length = Math.hypot(ax + bx, ay + by) || 1;
    const reach = distance / length / ((ax || ay) && (bx || by) ? Math.max(0.5, length / 2) : 1);
    return { x: point.x - (ay + by) * reach, y: point.y + (ax + bx) * reach, speed: point.speed };
  });
}

export const length = points =>
  points.slice(1).reduce((sum, it, i) => sum + Math.hypot(it.x - points[i].x, it.y - points[i].y), 0);
