// A status is always color, shape and word together.
import { ms } from "../core/clock.js";
import { duration, when } from "../core/format.js";
import { useBoard, useNow } from "../core/hooks.js";
import { html } from "../core/html.js";
import { statusesAt, unconfirmedSince } from "../rules/status.js";
import { Badge } from "./surface.js";

/** Gravest first. */
export const FLAGS = {
  internal_disaster: { word: "Closed: internal disaster", tone: "danger", shape: "closed" },
  diversion: { word: "Diversion", tone: "alert", shape: "diversion" },
  trauma_diversion: { word: "Trauma diversion", tone: "alert", shape: "diversion" },
  ct_down: { word: "CT down", tone: "warn", shape: "advisory" },
  cath_down: { word: "Cath lab down", tone: "warn", shape: "advisory" },
  advisory: { word: "Advisory", tone: "warn", shape: "advisory" },
  unconfirmed: { word: "Unconfirmed", tone: "neutral", shape: "unconfirmed" },
  open: { word: "Open", tone: "good", shape: "open" },
};
const gravity = ({ flag }) => Object.keys(FLAGS).indexOf(flag);

/** A hospital's statuses, gravest first, and `headline`: the one flag that sums it up. Unknown is not open.
 * @param {object} board @param {string} id @param {number} now */
export function standing(board, id, now) {
  const statuses = statusesAt(board, id, now).sort((a, b) => a.suspended - b.suspended || gravity(a) - gravity(b));
  const unconfirmed = unconfirmedSince(board, id, now);
  const headline = statuses.find(({ suspended }) => !suspended)?.flag ?? (unconfirmed ? "unconfirmed" : "open");
  return { statuses, unconfirmed, headline };
}

/** @param {{flag: keyof FLAGS, suspended?: boolean, detail?: any}} props */
export function FlagBadge({ flag, suspended, detail }) {
  const { word, tone, shape } = FLAGS[flag];
  return html`<${Badge} tone=${suspended ? "neutral" : tone} icon=${shape}>
    <span>${word}${suspended && " suspended"}${detail && html` <small>${detail}</small>`}</span>
  <//>`;
}

/** Every status of one hospital, kept current; `times` adds since or until when. @param {{hospital: string, times?: boolean}} props */
export function HospitalStatus({ hospital, times }) {
  const now = useNow();
  const { statuses, unconfirmed, headline } = standing(useBoard(), hospital, now);
  const span = ({ starts_at, ends_at }) => (ends_at ? `until ${when(ends_at)}` : `since ${when(starts_at)}`);
  return html`<span class="statuses">
    ${headline === "open" && html`<${FlagBadge} flag="open" />`}
    ${statuses.map((status) => html`<${FlagBadge} flag=${status.flag} suspended=${status.suspended} detail=${times && span(status)} />`)}
    ${unconfirmed && html`<${FlagBadge} flag="unconfirmed" detail=${`for ${duration(Math.max(60_000, now - ms(unconfirmed)))}`} />`}
  </span>`;
}
