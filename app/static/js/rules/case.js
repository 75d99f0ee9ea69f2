// @ts-check
// One call as the picker weighs it: each hospital's standing for these patients, and the ordinary way of choosing.
// Mirrors app/domain/case.py.
import { contains } from "./catchment.js";
import { given } from "./conditions.js";
import { miles } from "./distance.js";
import { effectsAt, flagsAt, unconfirmedSince } from "./status.js";
import { patientFacts, planFor } from "./plan.js";

/**
 * @typedef {import("./plan.js").Facts} Facts
 * @typedef {{lat: number, lon: number}} Point
 * @typedef {{code: string, label: string, cite: string, since: ?string}} Finding
 * @typedef {{hospital: string, name: string, minutes: number, usable: boolean, in_reach: boolean, accepts: boolean,
 *   unconfirmed: boolean, reasons: Finding[], warnings: Finding[]}} Option
 * @typedef {object} Input
 * @property {any} policy
 * @property {any} board
 * @property {Point} position
 * @property {number} now
 * @property {Facts[]} [patients]
 * @property {?Record<string, number>} [minutes] road times by hospital id; one that is missing gets the estimate
 * @property {?string} [unit_level]
 * @property {?string} [requested] the hospital that the patient or a physician asked for
 * @typedef {ReturnType<typeof surroundings>} Surroundings
 * @typedef {ReturnType<typeof caseOf>} Case
 */

export const NOISE = 1e-9;
const BUILT_IN = ["diversion", "trauma_diversion", "internal_disaster"];
/** The flags of a hospital that has set no status, as most have not. No reason that needs a status is tried for it. */
const NO_FLAGS = Object.freeze({});

/** @type {(a: {minutes: number, hospital: string}, b: {minutes: number, hospital: string}) => number} */
export const nearness = (a, b) => a.minutes - b.minutes || (a.hospital < b.hospital ? -1 : 1);

/** The first with the lowest count. @param {Option[]} options @param {(option: Option) => number} count */
const fewest = (options, count) =>
  options.reduce((best, each) => (count(each) < count(best) ? each : best), options[0]);

/** @typedef {{hospital: string, name: string, minutes: number, facts: Facts}} Placed */

/** By list of hospitals, the last placing and what it was made from. A tap changes the patient, and none of that.
 * @type {WeakMap<object, {from: unknown[], placed: Placed[]}>} */
const placings = new WeakMap();

/** What holds of each hospital whatever the time and the patient, nearest first. @param {Input} input */
function place({ policy, board: { hospitals }, position, minutes, requested }) {
  const [from, last] = [[policy, position.lat, position.lon, minutes, requested], placings.get(hospitals)];
  if (last?.from.every((each, index) => each === from[index])) return last.placed;
  /** @type {Placed[]} */
  const placed = hospitals.map((/** @type {any} */ hospital) => {
    const { id, capabilities, levels, area } = hospital;
    const away = minutes?.[id] ?? +(miles(position, hospital) * policy.destination.travel.minutes_per_mile).toFixed(6);
    /** @type {Facts} */
    const facts = { minutes: away, "hospital.requested": id === requested };
    facts["hospital.serves_scene"] = Boolean(area) && contains(area, position);
    for (const name of capabilities) [facts[`hospital.${name}`], facts[`level.${name}`]] = [true, levels?.[name]];
    for (const name of hospital.stays_open_for) facts[`stays_open_for.${name}`] = true;
    return { hospital: id, name: hospital.short_name || hospital.name || id, minutes: away, facts };
  }).sort(nearness);
  placings.set(hospitals, { from, placed });
  return placed;
}

/** All that is known of a board's hospitals whoever the patient is, nearest first. @param {Input} input */
export function surroundings(input) {
  const { board, now } = input;
  const flagged = new Set(board.statuses.map((/** @type {any} */ status) => status.hospital));
  return place(input).map(({ hospital, name, minutes, facts }) => {
    /** @type {Record<string, string>} */
    const flags = flagged.has(hospital) ? flagsAt(board, hospital, now) : NO_FLAGS;
    const mayBeDue = flagged.has(hospital) || board.confirmations?.[hospital]?.due_at;
    const unconfirmed = Boolean(mayBeDue && unconfirmedSince(board, hospital, now));
    return { hospital, name, minutes, facts, flags, unconfirmed };
  });
}

/** @param {Input} input */
export const factsOf = ({ board, now, patients = [], unit_level }) =>
  (patients.length ? patients : [{}]).map((findings) => patientFacts(findings, now, effectsAt(board, now), unit_level));

/** @param {Input} input @param {import("./plan.js").Plan} [plan] */
export function caseOf(input, plan = planFor(input.policy.destination, factsOf(input))) {
  /** @type {import("./plan.js").Rules} */
  const rules = input.policy.destination;
  /** @type {Map<string, Facts>} */
  const facts = new Map();
  /** @type {(option: Option, tree: any) => boolean} */
  const at = (option, tree) => given(tree, facts.get(option.hospital) ?? {});
  /** The most minutes that are in reach, when the closest usable ED is this many away. @param {number} closest */
  const reach = (closest) =>
    Math.max(closest + rules.reach.beyond_closest_minutes, plan.specialty ? rules.reach.specialty_minutes : 0) + NOISE;
  /** @param {Option} option */
  const lacking = (option) => option.warnings.concat(option.reasons).filter((r) => rules.reasons[r.code].lacks).length;

  /** Only a hospital that the county lists can be in reach.
   * @type {(around: Surroundings, listed: boolean) => Option[]} */
  function options(around, listed) {
    const limit = listed ? reach(around.find(({ flags }) => !flags.internal_disaster)?.minutes ?? 0) : -1;
    const objections = plan.objections.map((each) => ({ ...rules.reasons[each.code], ...each }));
    const ofAll = objections.filter(({ status }) => !status);
    return around.map(({ hospital, name, minutes, facts: its, flags, unconfirmed }) => {
      facts.set(hospital, its);
      const reasons = /** @type {Finding[]} */ ([]);
      const warnings = /** @type {Finding[]} */ ([]);
      for (const { code, applies, refuses, status, lacks, label, cite } of flags === NO_FLAGS ? ofAll : objections) {
        const caused = status ? typeof flags[status] === "string" : !its[`hospital.${lacks}`];
        if (!caused || !given(applies, its)) continue;
        (given(refuses, its) ? reasons : warnings).push({ code, label, cite, since: status && flags[status] });
      }
      const usable = !flags.internal_disaster;
      const in_reach = usable && minutes <= limit;
      const accepts = usable && !reasons.length;
      return { hospital, name, minutes, usable, in_reach, accepts, unconfirmed, reasons, warnings };
    });
  }

  /** The nearest, unless one a little farther lacks less. @param {Option[]} among */
  function bestMatch(among) {
    const near = among[0].minutes + rules.choice.better_match_minutes + NOISE;
    return fewest(among.filter(({ minutes }) => minutes <= near), lacking);
  }

  /** The recommendation, then the nearest hospital without its warnings, then the rest by distance.
   * @param {Option[]} accepting @param {number} limit */
  function rankAccepting(accepting, limit) {
    let [best] = accepting;
    if (!best.warnings.length) return accepting;
    /** @param {Option} option */
    const shared = (option) => option.warnings.filter(({ code }) => best.warnings.some((each) => each.code === code));
    if (!plan.nearestOnly) {
      const inReach = accepting.filter(({ minutes }) => minutes <= limit);
      const extra = rules.choice.avoid_advisory_minutes;
      best = bestMatch(inReach);
      /** @param {Option} option */
      const hasAdvisory = (option) =>
        shared(option).some(({ code, since }) => since && !BUILT_IN.includes(`${rules.reasons[code].status}`));
      if (extra !== null && hasAdvisory(best)) {
        const near = inReach.filter(({ minutes }) => minutes <= best.minutes + extra + NOISE);
        best = near.find((option) => lacking(option) <= lacking(best) && !hasAdvisory(option)) ?? best;
      }
    }
    const others = accepting.filter((option) => option !== best);
    const first = fewest(others, (option) => shared(option).length);
    return [best, ...others.sort((a, b) => +(b === first) - +(a === first))];
  }

  /** @param {Option} option @returns {string} */
  function fallbackRank(option) {
    /** @type {(step: {prefer: any, free_of: string[]}, index: number) => number} */
    const fails = ({ prefer, free_of }, n) =>
      +(prefer === null ? option.reasons.some(({ code }) => free_of.includes(code)) : !at(option, plan.preferred[n]));
    return rules.fallback.order.map(fails).join("");
  }

  /** The answer when no route decides, best first. It is a fallback if the first does not accept.
   * @param {Option[]} usable */
  function ranked(usable) {
    const [limit, accepting] = [reach(usable[0]?.minutes ?? 0), usable.filter((option) => option.accepts)];
    if (accepting[0]?.minutes <= limit) return rankAccepting(accepting, limit);
    const ranks = new Map(usable.filter(({ minutes }) => minutes <= limit).map((each) => [each, fallbackRank(each)]));
    return [...ranks].sort(([, a], [, b]) => +(a > b) - +(a < b)).map(([option]) => option);
  }

  return { rules, plan, facts, at, reach, options, bestMatch, ranked };
}
