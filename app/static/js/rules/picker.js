// Picks a destination with no round trip. Mirrors app/domain/picker.py and answer.py; a test holds the two together.
import { meets } from "./conditions.js";
import { miles } from "./distance.js";
import { effectsAt, flagsAt, unconfirmedSince } from "./status.js";
import { why } from "./why.js";

const NOISE = 1e-9;
const ADVISORIES = ["ct_down", "cath_down", "advisory"];

const named = (group, names) => Object.fromEntries([...names].map((name) => [`${group}.${name}`, true]));
const about = (h) => ({ ...named("hospital", h.capabilities), ...named("stays_open_for", h.stays_open_for) });
const nearness = (a, b) => a.minutes - b.minutes || (a.hospital < b.hospital ? -1 : 1);
const codes = (findings) => findings.map(({ code }) => code);
const fewest = (options, count) => [...options].sort((a, b) => count(a) - count(b))[0];

/**
 * @param {{policy: Object, board: import("./status.js").Board, position: {lat: number, lon: number}, now: number,
 *   patients?: Object[], minutes?: ?Object<string, number>}} input `minutes` holds road times by hospital id; one that
 *   is missing from it gets the straight-line estimate.
 * @returns {Object} the same as the server's `Answer.as_json()`
 */
export function pick({ policy, board, position, now, patients = [], minutes }) {
  const rules = policy.destination;
  const effects = effectsAt(board, now);
  const onBoard = (patients.length ? patients : [{}]).map((patient) => ({ ...patient, ...named("order", effects) }));
  const at = (hospital) => onBoard.map((patient) => ({ ...patient, ...about(hospital) }));
  const anyone = (condition, who = onBoard) => who.some((facts) => meets(policy, condition, facts));

  const assess = (source, hospital) => {
    const flags = flagsAt(source, hospital.id, now);
    const [reasons, warnings, here] = [[], [], at(hospital)];
    for (const [code, { status, lacks, when, only_warns_when, label, cite }] of Object.entries(rules.reasons)) {
      if (status ? !flags[status] : hospital.capabilities.includes(lacks)) continue;
      const affected = here.filter((facts) => meets(policy, when, facts));
      const list = affected.every((facts) => meets(policy, only_warns_when, facts)) ? warnings : reasons;
      if (affected.length) list.push({ code, label, cite, since: flags[status] ?? null });
    }
    const usable = !flags.internal_disaster;
    return {
      hospital: hospital.id,
      name: hospital.short_name || hospital.name || hospital.id,
      minutes: minutes?.[hospital.id] ?? +(miles(position, hospital) * rules.travel.minutes_per_mile).toFixed(6),
      usable,
      in_reach: false,
      accepts: usable && !reasons.length,
      unconfirmed: !!unconfirmedSince(source, hospital.id, now),
      reasons,
      warnings,
    };
  };
  const optionsOf = (source) => source?.hospitals.map((hospital) => assess(source, hospital)).sort(nearness) ?? [];

  const options = optionsOf(board);
  const closest = options.find((option) => option.usable);
  const specialty = anyone(rules.reach.specialty_when) ? rules.reach.specialty_minutes : 0;
  const limit = Math.max(closest?.minutes + rules.reach.beyond_closest_minutes, specialty);
  for (const option of options) option.in_reach = option.usable && option.minutes <= limit + NOISE;
  const inReach = options.filter((option) => option.in_reach);
  const accepting = options.filter((option) => option.accepts);
  const fallback = !inReach.some((option) => option.accepts);

  const fallbackRank = ({ hospital, reasons }) => {
    const here = at(board.hospitals.find(({ id }) => id === hospital));
    const fails = ({ prefer, free_of }) =>
      prefer === null ? codes(reasons).some((code) => free_of.includes(code)) : !anyone(prefer, here);
    return rules.fallback.order.map((step) => +fails(step)).join("");
  };
  const ranked = fallback
    ? [...inReach].sort((a, b) => (fallbackRank(a) > fallbackRank(b)) - (fallbackRank(a) < fallbackRank(b)))
    : rankAccepting(rules, accepting, anyone(rules.choice.nearest_when));

  const [best] = ranked;
  const passedOver = best ? options.slice(0, options.indexOf(best)) : options;
  const anywhere = fallback ? [...accepting, ...optionsOf(board.elsewhere)].sort(nearness) : [];
  return {
    mode: effects.has("county_routing") ? "county_routing" : "crew",
    recommended: best?.hospital ?? null,
    fallback,
    why: why(rules, best, passedOver, onBoard.length, effects.has("closest_only")),
    closest: closest?.hospital ?? null,
    extra_minutes: best ? best.minutes - closest.minutes : null,
    alternatives: ranked.slice(1, 3).map((option) => option.hospital),
    passed_over: passedOver.map((option) => option.hospital),
    nearest_accepting: anywhere.find((option) => option.accepts) ?? null,
    options,
  };
}

/** The recommendation, then the nearest hospital without its warnings, then the rest by distance. */
function rankAccepting({ reasons, choice }, accepting, nearestOnly) {
  let [best] = accepting;
  const lacking = (option) => option.warnings.filter(({ code }) => reasons[code].lacks).length;
  const within = (extra) => accepting.filter((o) => o.in_reach && o.minutes <= best.minutes + extra + NOISE);
  const shared = (option) => codes(option.warnings).filter((code) => codes(best.warnings).includes(code));
  if (!nearestOnly) {
    best = fewest(within(choice.better_match_minutes), lacking);
    const hasAdvisory = (option) => shared(option).some((code) => ADVISORIES.includes(reasons[code].status));
    if (choice.avoid_advisory_minutes !== null && hasAdvisory(best)) {
      best = within(choice.avoid_advisory_minutes).find((o) => lacking(o) <= lacking(best) && !hasAdvisory(o)) ?? best;
    }
  }
  const others = accepting.filter((option) => option !== best);
  const first = fewest(others, (option) => shared(option).length);
  return [best, ...others.sort((a, b) => (b === first) - (a === first))];
}
