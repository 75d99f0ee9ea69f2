// Reads the table that geo/roads/compact.py writes: points, each with its time to every hospital.

/** Undoes "each number is the difference from the point before". @param {number[]} values @param {number} stride */
function summed(values, stride) {
  const sums = new Int32Array(values);
  for (let index = stride; index < sums.length; index++) sums[index] += sums[index - stride];
  return sums;
}

/** @param {object} table
 * @returns {(position: {lat: number, lon: number}) => Object<string, number>} minutes by hospital; none outside the table */
export function readRoadTable(table) {
  const count = table.hospitals.length;
  const [east, north, times] = [summed(table.east, 1), summed(table.north, 1), summed(table.times, count)];
  return ({ lat, lon }) => {
    const [y, x] = [lat, lon].map((degrees, axis) => (degrees - table.origin[axis]) * table.steps_per_degree[axis]);
    let [nearest, least] = [0, Infinity];
    for (let point = 0; point < east.length; point++) {
      const squared = (east[point] - x) ** 2 + (north[point] - y) ** 2;
      if (squared < least) [nearest, least] = [point, squared];
    }
    const meters = Math.sqrt(least) * table.step_meters;
    if (meters > table.max_meters) return {};
    const offRoad = Math.max(0, meters - table.reach_meters) / table.off_road_speed;
    const steps = table.hospitals.map((id, column) => [id, times[nearest * count + column]]);
    return Object.fromEntries(steps.filter(([, n]) => n >= 0).map(([id, n]) => [id, (n * table.step_seconds + offRoad) / 60]));
  };
}
