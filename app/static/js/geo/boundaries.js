// A boundary is a list of closed rings of [lat, lon]; a position inside an odd number of them is inside the county.

const MILES_PER_DEGREE = 69.05;

/** @param {number[][][]} rings @param {{lat: number, lon: number}} position
 * @returns {{inside: boolean, miles: number}} and how far the county line is */
export function against(rings, { lat, lon }) {
  const squeeze = Math.cos((lat * Math.PI) / 180);
  let [inside, least] = [false, Infinity];
  for (const ring of rings) {
    for (let index = 1; index < ring.length; index++) {
      const [y, x] = [ring[index - 1][0] - lat, (ring[index - 1][1] - lon) * squeeze];
      const [dy, dx] = [ring[index][0] - lat - y, (ring[index][1] - lon) * squeeze - x];
      if (y > 0 !== ring[index][0] - lat > 0 && x - (y / dy) * dx > 0) inside = !inside;
      const along = Math.min(1, Math.max(0, -(x * dx + y * dy) / (dx * dx + dy * dy) || 0));
      least = Math.min(least, Math.hypot(x + along * dx, y + along * dy));
    }
  }
  return { inside, miles: least * MILES_PER_DEGREE };
}

/** Where a position lies: in the county or not, how far from its line, and in which other loaded county.
 * @param {object} geography @param {{lat: number, lon: number}} position
 * @returns {?{inside: boolean, miles: number, other: ?{id: string, name: string}}} null for a county with no boundary */
export function whereabouts(geography, position) {
  if (!geography.boundary.length) return null;
  const own = against(geography.boundary, position);
  const other = own.inside ? null : geography.others.find(({ boundary }) => against(boundary, position).inside);
  return { ...own, other: other ?? null };
}
