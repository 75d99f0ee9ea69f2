// Times are in the county's zone on a 24-hour clock, wherever the device thinks it is.
import { ms, now } from "./clock.js";
import { board } from "./live.js";

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const formats = {};
const two = (n) => String(n).padStart(2, "0");

/** @typedef {string | number | Date} When */

/** "2026-03-08T14:05", as a datetime-local input wants it. @param {When} when */
export function localStamp(when) {
  const timeZone = board.value?.about.timezone;
  const digits = { month: "2-digit", day: "2-digit", hour: "2-digit", minute: "2-digit" };
  formats[timeZone] ??= new Intl.DateTimeFormat("en-US", { timeZone, hourCycle: "h23", year: "numeric", ...digits });
  const part = Object.fromEntries(formats[timeZone].formatToParts(ms(when)).map(({ type, value }) => [type, value]));
  return `${part.year}-${part.month}-${part.day}T${part.hour}:${part.minute}`;
}

/** "14:05" @param {When} when */
export const time = (when) => localStamp(when).slice(11);

/** "Mar 8", with the year if it is not this one. @param {When} when */
export function date(when) {
  const [year, month, day] = localStamp(when).split(/[-T]/);
  return `${MONTHS[month - 1]} ${Number(day)}${localStamp(now()).startsWith(year) ? "" : `, ${year}`}`;
}

/** "Mar 8, 14:05" @param {When} when */
export const dateTime = (when) => `${date(when)}, ${time(when)}`;

/** "14:05" today, "Mar 8, 14:05" on any other day. @param {When} at */
export const when = (at) => (localStamp(at).slice(0, 10) === localStamp(now()).slice(0, 10) ? time(at) : dateTime(at));

/** "45 s", "12 min", "2 h 5 min", "3 d 4 h" @param {number} span milliseconds */
export function duration(span) {
  const seconds = Math.max(0, Math.floor(span / 1000));
  const [min, h] = [Math.floor(seconds / 60), Math.floor(seconds / 3600)];
  if (min < 60) return min ? `${min} min` : `${seconds} s`;
  if (h < 48) return `${h} h${min % 60 ? ` ${min % 60} min` : ""}`;
  return `${Math.floor(h / 24)} d${h % 24 ? ` ${h % 24} h` : ""}`;
}

/** "4:05" or "1:04:05" @param {number} span milliseconds */
export function stopwatch(span) {
  const seconds = Math.max(0, Math.floor(span / 1000));
  const min = Math.floor(seconds / 60);
  return `${min < 60 ? min : `${Math.floor(min / 60)}:${two(min % 60)}`}:${two(seconds % 60)}`;
}

/** "just now" or "12 min ago" @param {When} at */
export const ago = (at) => (now() - ms(at) < 10_000 ? "just now" : `${duration(now() - ms(at))} ago`);

/** @param {number} value */
export const miles = (value) => `${value.toFixed(value < 10 ? 1 : 0)} mi`;

/** "1 bed", "2 beds" @param {number} count @param {string} one */
export const plural = (count, one, many = `${one}s`) => `${count} ${count === 1 ? one : many}`;

/** "ct_down" as "CT down" @param {string} name */
export function words(name) {
  const text = name.replace(/_/g, " ").replace(/\b(ct|ed|ob|icu|mci|gcs|dcf|cpss|stemi|nedocs|mhoac)\b/g, (s) => s.toUpperCase());
  return text.charAt(0).toUpperCase() + text.slice(1);
}
