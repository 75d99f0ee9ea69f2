/** @typedef {{county: string, role: string, title?: string, facility?: string, unit?: string, screen?: string}} Seat */
/** @typedef {{name: string, lat: number, lon: number}} Scene */

/** Opening this address signs in to the seat. @param {Seat} seat @param {Scene} [scene] @returns {string} */
export function seatUrl(seat, scene) {
  const fragment = scene ? `#scene=${scene.lat},${scene.lon},${encodeURIComponent(scene.name)}` : "";
  return `/demo/enter?${new URLSearchParams(seat)}${fragment}`;
}

/** @param {string} path @param {RequestInit} [options] @returns {Promise<any>} */
export async function request(path, options = {}) {
  const headers = { "X-Requested-With": "RightDoor", "Content-Type": "application/json", ...options.headers };
  const response = await fetch(path, { ...options, headers });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error.message);
  return answer;
}

/** Calls the API as a seat that has no screen on the stage. @param {Seat} seat @param {string} path */
export async function callAs(seat, method, path, body) {
  const name = new URL((await fetch(seatUrl(seat))).url).searchParams.get("seat");
  return request(`/api/v1${path}`, { method, headers: { "X-Seat": name }, body: body && JSON.stringify(body) });
}
