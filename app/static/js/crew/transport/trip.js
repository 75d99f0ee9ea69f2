// The transport under way. The phone's copy moves at once; with nothing left to send, the server's copy replaces it.
import { api, uuid } from "../../core/api.js";
import { ms, now } from "../../core/clock.js";
import { board, link, topics } from "../../core/live.js";
import { session } from "../../core/session.js";
import { effectsAt } from "../../rules/status.js";
import { delivered, entry } from "../device/outbox.js";
import { leavePlace } from "../device/position.js";
import { change, work } from "../device/work.js";
import { clearDraft } from "../patient/draft.js";
import { troubles } from "../picker/answer.js";

const REOPEN_FOR = 10 * 60_000;
const STEPS = { cancelled: "Cancellation", closed: "Closing", transferred: "Transfer of care", arrived: "Arrival" };
const UNHEARD = { shown_at: null, acknowledged_at: null, notified_at: null };

const iso = (at = now()) => new Date(at).toISOString();
const under = (trip, path = "") => `/counties/${trip.county}/transports/${trip.id}${path}`;

export const isUnderWay = (trip) => Boolean(trip) && !trip.closed_at && !trip.cancelled_at;
export const canReopen = (trip) => Boolean(trip) && now() - ms(trip.cancelled_at ?? trip.closed_at) < REOPEN_FOR;
export const lastStep = (trip) => Object.keys(STEPS).find((step) => trip[`${step}_at`]);

/** Changes the trip and queues the entry that tells the server, both or neither.
 * @param {(trip: object) => ?[object, object?]} edit */
const changeTrip = (edit) => change(({ trip, outbox }) => {
  const [part, queued] = (trip && edit(trip)) || [];
  return part && { trip: { ...trip, ...part, revision: trip.revision + 1 }, outbox: queued ? [...outbox, queued] : outbox };
});

/** What the trip holds about a destination, and what the server is told of the choice. */
export function aim(answer, hospital, how) {
  const [option, { lat, lon }, door] = [answer.option(hospital), answer.position, answer.hospital(hospital)];
  // While the county routes, the phone recommends nothing, so any choice of the medic's own keeps its reason.
  const recommended = answer.mode === "crew" ? answer.recommended : null;
  return [
    { ...UNHEARD, hospital, name: option.name, position: { lat, lon }, door: { lat: door.lat, lon: door.lon }, bed: null, check: null,
      eta_at: iso(now() + option.minutes * 60_000), by_road: answer.byRoad(hospital), arrived_at: null, moved_from: null,
      aimed_at: iso(), undelivered: false,
      seen: troubles(option), settled: !option.accepts || (answer.mode !== "crew" && Boolean(how.override_reason)) },
    { hospital, lat, lon, at: iso(), recommended, board_version: answer.version, ...how },
  ];
}

/** A new trip and the entry that announces it. */
export function setOut(answer, hospital, how, { patients, note }, id = uuid()) {
  const [aimed, choice] = aim(answer, hospital, how);
  const code3 = effectsAt(board.value, now()).has("code3_transport");
  const trip = { ...aimed, id, county: session.value.county, revision: 0, patients, note, code3, left_at: choice.at };
  return [trip, entry("depart", id, `Notice to ${trip.name}`, "transports", { ...choice, id, patients, note })];
}

export async function depart(answer, hospital, how, entered) {
  const [trip, notice] = setOut(answer, hospital, how, entered);
  await change((held) => !isUnderWay(held.trip) && { trip, outbox: [...held.outbox, notice] });
  clearDraft();
}

export function redirect(answer, hospital, how) {
  const [aimed, choice] = aim(answer, hospital, how);
  return changeTrip((trip) => [aimed, entry("redirect", trip.id, `Redirect to ${aimed.name}`, under(trip, "/redirect"), choice)]);
}

export const updatePatients = ({ patients, note }) => changeTrip((trip) =>
  [{ patients, note }, entry("update", trip.id, `Patient update for ${trip.name}`, under(trip, "/patients"), { patients, note, at: iso() })]);

const stepEntry = (trip, step, more) =>
  entry("step", trip.id, `${STEPS[step]}${more.undo ? " undone" : ""} (${trip.name})`, under(trip, "/steps"), { step, at: iso(), ...more });

/** @param {keyof STEPS} step */
export async function take(step) {
  await changeTrip((trip) => !trip[`${step}_at`] && [{ [`${step}_at`]: iso() }, stepEntry(trip, step, {})]);
  if (step === "closed") leavePlace();
}

export const undo = () => changeTrip((trip) => {
  const step = lastStep(trip);
  return step && [{ [`${step}_at`]: null, ...(step === "cancelled" && { ...UNHEARD, aimed_at: iso() }) }, stepEntry(trip, step, { undo: true })];
});

/** The crew has seen these troubles, and keeps going. @param {string[]} seen */
export const keepGoing = (seen) => changeTrip(() => [{ seen, settled: true, moved_from: null }]);

/** The server's copy, with what only the phone knows. */
function adopted(theirs, mine) {
  const listed = board.value.hospitals.find(({ id }) => id === theirs.hospital);
  const trip = { county: session.value.county, revision: 0, seen: [], ...mine, ...theirs, undelivered: false };
  if (mine?.hospital === theirs.hospital) return trip;
  const door = listed && { lat: listed.lat, lon: listed.lon };
  return { ...trip, name: theirs.hospital_name, door, seen: [], settled: false, moved_from: mine?.name };
}

let syncing, again, failed;

async function fetchTrip() {
  const { trip, outbox } = work.value;
  if (outbox.length) return;
  // With none on this phone there may be one from the phone that it replaced, or one that the desk took by radio.
  const theirs = isUnderWay(trip) ? await api.get(under(trip)) : (await api.get("transports")).transports.at(-1);
  await change((held) => {
    const untouched = !held.outbox.length && held.trip?.id === trip?.id && held.trip?.revision === trip?.revision;
    return theirs?.patients.length && untouched && { trip: adopted(theirs, theirs.id === trip?.id ? held.trip : null) };
  });
}

/** Never rejects. A failure is tried again, unless the server does not know the transport. */
export function sync() {
  again = true;
  syncing ??= (async () => {
    while (again && work.value) {
      again = failed = false;
      await fetchTrip().catch(({ status }) => (!status || status >= 429) && (failed = true));
    }
  })().finally(() => (syncing = null));
}

export function followTrip() {
  let loaded = false;
  work.watch((held) => {
    if (held && !loaded) sync();
    loaded = Boolean(held);
  });
  delivered.watch(sync);
  topics.watch((names) => names.some((name) => name === "*" || name === `transport:${work.value?.trip?.id}`) && sync());
  setInterval(() => {
    if (failed && !link.value.stale) sync();
    // A finished transport's findings do not stay on the phone.
    const trip = work.value?.trip;
    if (trip && !isUnderWay(trip) && !canReopen(trip)) change((held) => held.trip?.id === trip.id && { trip: null });
  }, 5000);
}
