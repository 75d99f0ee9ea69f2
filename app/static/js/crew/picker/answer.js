// The answer for these patients, from here, on the board that the phone holds. It never waits for the network.
import { api } from "../../core/api.js";
import { cautious } from "../../core/cautious.js";
import { ms, now } from "../../core/clock.js";
import { useBoard, useOfTime } from "../../core/hooks.js";
import { useEffect } from "../../core/html.js";
import { board, isFresh, link, policy, refresh } from "../../core/live.js";
import { seat, session } from "../../core/session.js";
import { createStore, useStore } from "../../core/store.js";
import { useRoadMinutes } from "../../geo/roads.js";
import { factsOf } from "../../rules/case.js";
import { findingsOf } from "../../rules/findings.js";
import { pick } from "../../rules/picker.js";
import { planFor } from "../../rules/plan.js";
import { openQuestion } from "../../rules/questions.js";
import { holdsAt } from "../../rules/status.js";
import { whileChecking } from "../controls.js";
import { read, write } from "../device/storage.js";

/**
 * @typedef {{code: string, label: string, cite: string, since: ?string}} Finding
 * @typedef {{hospital: string, name: string, minutes: number, usable: boolean, accepts: boolean, reasons: Finding[], warnings: Finding[]}} Option
 * @typedef {{mode: "crew" | "county_routing", recommended: ?string, fallback: boolean, why: string, alternatives: string[],
 *   options: Option[], position: {lat: number, lon: number}, option(id: ?string): Option | undefined, again(): Answer}} Answer
 */

const WAIT_FOR_BOARD = 2500;

/** The hospitals that the county does not list, and `at`, when they were fetched. No announcement covers them. */
const elsewhere = createStore(null);
let asked = -Infinity;

async function loadElsewhere(county, maxAge) {
  const key = `elsewhere ${seat} ${county}`;
  if (elsewhere.value?.for !== county) elsewhere.set((await read(key)) ?? null);
  if (link.value.stale || now() - ms(elsewhere.value?.at) < maxAge || now() - asked < 20_000) return;
  asked = now();
  const fetched = await api.get("elsewhere").catch(() => null);
  if (!fetched) return;
  elsewhere.set({ ...fetched, for: county });
  write(key, elsewhere.value);
}

/** The answer that was worked out while a finger was on a tile, and what from. It is used only if none of that has changed. */
let prepared = null;
const basis = (position, patients, minutes, tick) =>
  [board.value, elsewhere.value, policy.value, session.value, position, JSON.stringify(patients), minutes, tick];

/** `answer`, with what the screens need beside it. `again()` works it out afresh, for a tap's handler or for other patients.
 * `prepare()` works it out for the patients that a tap is about to enter, so that it is ready when the finger lifts. */
function answerFor(position, patients, minutes) {
  const [listed, others] = [cautious(board.value), elsewhere.value?.for === board.value.county ? cautious(elsewhere.value) : null];
  const call = { unit_level: session.value.account?.unit_level, requested: patients.find(({ requested }) => requested)?.requested };
  const input = { policy: policy.value, position, patients: patients.map(findingsOf), now: now(), minutes, ...call };
  const answer = pick({ ...input, board: { ...listed, elsewhere: others } });
  const among = (source, id) => source?.hospitals.find((hospital) => hospital.id === id);
  const unlisted = (id) => ({ ...listed, hospitals: [among(others, id)], statuses: others.statuses, orders: [...listed.orders, ...others.orders] });
  return {
    ...answer,
    position,
    version: listed.version,
    hospital: (id) => among(listed, id) ?? among(others, id),
    option: (id) => answer.options.find(({ hospital }) => hospital === id) ?? (among(others, id) && pick({ ...input, board: unlisted(id) }).options[0]),
    byRoad: (id) => id in minutes,
    statusFrom: (id) => (among(listed, id) ? null : others?.at),
    again: (carried = patients) => answerFor(position, carried, minutes),
    prepare(carried) {
      prepared = { from: basis(position, carried, minutes, moment(now())), answer: answerFor(position, carried, minutes) };
    },
    question: (index) => openQuestion({ ...input, board: listed }, patients[index], index),
    closestOnly: () => planFor(policy.value.destination, factsOf({ ...input, board: listed })).nearestOnly === true,
  };
}

/** Changes when a status or order starts or ends, and otherwise every few seconds. @param {number} at */
function moment(at) {
  const spans = [board.value, elsewhere.value].flatMap((each) => (each ? [...each.statuses, ...each.orders] : []));
  return `${Math.floor(at / 5000)} ${link.value.stale} ${spans.map((span) => +holdsAt(span, at))}`;
}

/** @param {?{lat: number, lon: number}} position @param {import("../../ui/patients.js").Carried[]} patients
 * @param {?string} [destination] where the ambulance is going. If the county does not list it, its status is asked for each minute. */
export function useAnswer(position, patients, destination) {
  const [{ county, hospitals }, minutes, tick] = [useBoard(), useRoadMinutes(position), useOfTime(moment)];
  useStore(elsewhere);
  const ready = prepared && basis(position, patients, minutes, tick).every((each, index) => each === prepared.from[index]);
  const answer = ready ? prepared.answer : position && answerFor(position, patients, minutes);
  const needed = answer?.fallback || (destination && !hospitals.some(({ id }) => id === destination));
  useEffect(() => void loadElsewhere(county, needed ? 60_000 : 1_800_000), [county, tick, needed, link.value.stale]);
  return answer;
}

/** What is wrong with a hospital for these patients, in a form that can be compared and stored. @param {Option} [option] @returns {string[]} */
export const troubles = (option) =>
  ["reasons", "warnings"].flatMap((kind) => option?.[kind].map(({ code, since }) => `${kind} ${code} ${since && ms(since)}`) ?? []);

/** After a sleep the board may be old. Gives it a moment, and the answer on it, or null if the medic must look again.
 * With no signal it gives the answer at once: the screen says how old that is.
 * @param {Answer} answer @param {string} hospital @returns {Promise<?Answer>} */
export async function confirmed(answer, hospital) {
  // A board that has been awaited for that long already is not waited for again.
  const wait = !isFresh() && link.value.state !== "offline" && WAIT_FOR_BOARD - (performance.now() - (link.value.askedAt ?? 0));
  if (wait > 0) {
    await whileChecking(new Promise((done) => {
      refresh(false).then(done);
      setTimeout(done, wait);
      // A phone that goes into a pocket stops its timers.
      document.addEventListener("visibilitychange", done, { once: true });
    }));
  }
  const fresh = answer.again();
  const gist = (each) => [each.mode, each.recommended === hospital, ...troubles(each.option(hospital))].join();
  return gist(fresh) === gist(answer) ? fresh : null;
}
