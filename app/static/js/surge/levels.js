// What the surge screens share: the feed, and the policy's levels.
import { ms } from "../core/clock.js";
import { useFeed, useSession } from "../core/hooks.js";
import { html, loadStyles } from "../core/html.js";
import { policy } from "../core/live.js";
import { Badge } from "../ui/surface.js";

loadStyles("css/surge.css");

export const useSurge = () => useFeed("surge", ["surge", "facilities"]);

/** Whether this account is the operations center, which can also act for a facility that phones in. */
export const useOperations = () => ["coordinator", "desk"].includes(useSession().account.role);

export const levels = () => policy.value.surge.levels;

/** The lower levels stay in force. @param {number} level */
export const inForce = (level) => levels().filter((each) => each.level <= level);

/** @param {number} level @param {string} part such as "staging_areas" */
export const activates = (level, part) => inForce(level).some((each) => each.activates.includes(part));

/** @param {number} level */
export const levelName = (level) => levels().find((each) => each.level === level)?.name ?? (level ? `Level ${level}` : "Stand down");

/** @param {number} level */
export const toneOf = (level) => ["neutral", "info", "warn", "alert"][level] ?? "danger";

/** @param {{facilities: {level: number}[]}} state */
export const highest = ({ facilities }) => Math.max(0, ...facilities.map(({ level }) => level));

/** @param {{facilities: {id: string, name: string}[]}} state @param {string} id */
export const nameOf = ({ facilities }, id) => facilities.find((each) => each.id === id)?.name ?? "A retired facility";

/** @param {{closed_at: string | null}[]} rows */
export const stillOpen = (rows) => rows.filter(({ closed_at }) => !closed_at);

/** One level's checklist at one facility, each item with its mark if it is done.
 * @param {object} surge @param {{id: string}} facility @param {{level: number, checklist: object[]}} level */
export const itemsOf = (surge, facility, { level, checklist }) => Object.entries(checklist).map(([key, text]) => {
  const item = `${level}.${key}`;
  return { item, text, mark: surge.marks.find((mark) => mark.facility === facility.id && mark.item === item) };
});

/** @param {object} surge @param {object} facility @returns {{done: number, of: number}} over every checklist in force at the facility */
export function progress(surge, facility) {
  const items = inForce(facility.level).flatMap((level) => itemsOf(surge, facility, level));
  return { done: items.filter(({ mark }) => mark).length, of: items.length };
}

/** The surge, with only one facility's part of each list. @param {object} surge @param {string} id */
export const partOf = (surge, id) => Object.fromEntries(Object.entries(surge).map(([name, value]) =>
  [name, Array.isArray(value) ? value.filter((row) => (row.facilities ?? [row.facility]).includes(id)) : value]));

/** @param {{facilities: object[]}} state */
export const unacknowledged = ({ facilities }) => facilities.filter(({ notice }) => notice && !notice.acknowledged_at);

/** A score that calls for more than the level in force, and is newer than the notice that set that level.
 * @param {{score: ?object, facilities: object[]}} state @returns {{level: number, to: object[], words: string} | undefined} */
export function unheeded({ score, facilities }) {
  const below = (given) => ({ level, notice }) => given.suggests > level && (!notice || ms(given.at) > ms(notice.at));
  const calls = [score && { ...score, whose: "The county", to: facilities.filter(below(score)) },
    ...facilities.map((each) => each.score && { ...each.score, whose: each.name, to: [each].filter(below(each.score)) })];
  const [first] = calls.filter((call) => call?.to.length).sort((a, b) => b.suggests - a.suggests);
  return first && { level: first.suggests, to: first.to, words: `${first.whose}’s score of ${first.score} suggests ${levelName(first.suggests)}.` };
}

/** @param {{level: number}} props */
export const LevelBadge = ({ level }) =>
  html`<${Badge} tone=${toneOf(level)} icon=${level ? "activity" : null}>${level ? levelName(level) : "Not activated"}<//>`;

/** For an empty list. @param {{children: any}} props */
export const None = ({ children }) => html`<p class="muted">${children}</p>`;
