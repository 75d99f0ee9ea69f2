// Server time. The device's own clock may be wrong, or be changed while the page is open.
import { recall, remember } from "./store.js";

const kept = recall("clock") ?? { offset: 0, latest: 0 };
let time = Math.max(Date.now() + kept.offset, kept.latest);
let wall = Date.now();
let steady = performance.now();
let hidden = document.hidden;

/** @returns {number} the server's time, in epoch milliseconds */
export function now() {
  const [byWall, bySteady] = [Date.now() - wall, performance.now() - steady];
  wall += byWall;
  steady += bySteady;
  // The steady clock cannot be set, but stops while a device sleeps; only then is the wall clock believed.
  time += hidden && byWall > bySteady + 1000 ? byWall : bySteady;
  hidden = document.hidden;
  return Math.round(time);
}

/** Takes in that the server's time is now between two bounds. @param {number} earliest @param {number} [latest] */
export function correctClock(earliest, latest = Infinity) {
  time = Math.min(Math.max(now(), earliest), latest);
  remember("clock", { offset: time - Date.now(), latest: time });
}

document.addEventListener("visibilitychange", () => correctClock(0));

/** @param {string | number | Date} when @returns {number} epoch milliseconds */
export const ms = (when) => new Date(when).getTime();
