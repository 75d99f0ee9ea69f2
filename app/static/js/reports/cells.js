import { dateTime } from "../core/format.js";
import { html } from "../core/html.js";
import { dayName } from "./period.js";

/** @param {number} value @param {number} [digits] */
export const number = (value, digits = 0) => value.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits });

/** A value as text. No value is a dash, which is not zero. @param {{key: string, kind: string}} column @param {any} value */
export function shown({ key, kind }, value) {
  if (value == null) return "–";
  if (typeof value === "boolean") return value ? "Yes" : "No";
  if (key === "step") return dayName(value);
  if (kind === "time") return dateTime(value);
  if (kind === "text") return value;
  return `${number(value, kind === "count" ? 0 : 1)}${kind === "percent" ? "%" : ""}`;
}

/** A link to the board at that moment. @param {{at: string}} props */
export const MomentLink = ({ at, children }) =>
  html`<a class="moment" href="#/past/${Date.parse(at) + 1}" title="The board at this moment">${children ?? dateTime(at)}</a>`;
