const { atan, atan2, cos, hypot, sin, tan, PI } = Math;
export const METERS_PER_MILE = 1609.344;
const RADIANS = PI / 180;
const FLATTENING = 1 / 298.257223563;
const POLAR_MILES = (6378137 * (1 - FLATTENING)) / METERS_PER_MILE;

/**
 * Statute miles along the WGS-84 geodesic, by Vincenty's inverse method. It is within a millimeter of the server's
 * figure, except between points on nearly opposite sides of the Earth.
 * @type {(a: {lat: number, lon: number}, b: {lat: number, lon: number}) => number}
 */
export function miles(a, b) {
  const [u1, u2] = [a, b].map(({ lat }) => atan((1 - FLATTENING) * tan(lat * RADIANS)));
  const apart = (b.lon - a.lon) * RADIANS;
  let lambda = apart;
  let sinArc, cosArc, arc, cos2Az, cosMid;
  for (let round = 0; round < 20; round++) {
    sinArc = hypot(cos(u2) * sin(lambda), cos(u1) * sin(u2) - sin(u1) * cos(u2) * cos(lambda));
    if (!sinArc) return 0;
    cosArc = sin(u1) * sin(u2) + cos(u1) * cos(u2) * cos(lambda);
    arc = atan2(sinArc, cosArc);
    const sinAz = (cos(u1) * cos(u2) * sin(lambda)) / sinArc;
    cos2Az = 1 - sinAz ** 2;
    cosMid = cos2Az > 0 ? cosArc - (2 * sin(u1) * sin(u2)) / cos2Az : 0;
    const c = (FLATTENING / 16) * cos2Az * (4 + FLATTENING * (4 - 3 * cos2Az));
    const before = lambda;
    lambda = apart + (1 - c) * FLATTENING * sinAz * (arc + c * sinArc * (cosMid + c * cosArc * (2 * cosMid ** 2 - 1)));
    if (lambda === before) break;
  }
  const k = cos2Az * ((1 - FLATTENING) ** -2 - 1);
  const scale = 1 + (k / 16384) * (4096 + k * (-768 + k * (320 - 175 * k)));
  const s = (k / 1024) * (256 + k * (-128 + k * (74 - 47 * k)));
  const inner = cosArc * (2 * cosMid ** 2 - 1) - (s / 6) * cosMid * (4 * sinArc ** 2 - 3) * (4 * cosMid ** 2 - 3);
  return POLAR_MILES * scale * (arc - s * sinArc * (cosMid + (s / 4) * inner));
}
