// The phone's copies of its transport and request move at once. With nothing left to send, the server's replace them.
import { api } from "../../core/api.js";
import { board, link, topics } from "../../core/live.js";
import { session } from "../../core/session.js";
import { clearDraft } from "../patient/draft.js";
import { canReopen, isUnderWay, pathOf } from "../transport/trip.js";
import { delivered } from "./outbox.js";
import { change, work } from "./work.js";

let syncing, again, failed;

/** The server's transport, with what only the phone knows. */
function adopted(theirs, mine) {
  const trip = { county: session.value.county, seen: [], ...mine, ...theirs, undelivered: false };
  if (mine?.hospital === theirs.hospital) return trip;
  const listed = board.value.hospitals.find(({ id }) => id === theirs.hospital);
  return { ...trip, name: theirs.hospital_name, door: listed && { lat: listed.lat, lon: listed.lon }, seen: [], settled: false, moved_from: mine?.name };
}

/** With none on this phone, the unit may have one from the phone that this replaced, or one that the desk took by radio. */
async function fetchTrip({ trip, request }, unit) {
  const path = isUnderWay(trip) ? pathOf(trip) : "transports";
  const found = await api.get(path).catch((error) => (error.status === 404 ? null : Promise.reject(error)));
  const theirs = found?.transports ? found.transports.findLast((each) => each.unit === unit || each.id === request?.transport) : found;
  return theirs?.patients.length ? adopted(theirs, theirs.id === trip?.id ? trip : null) : trip;
}

async function fetchRequest({ request }, unit) {
  const { requests } = await api.get("route-requests");
  const open = requests.find((each) => ["waiting", "assigned"].includes(each.state) && (each.unit === unit || each.id === request?.id));
  if (open) return { ...(open.id === request?.id && request), ...open };
  return request?.undelivered ? request : null;
}

async function fetchBoth() {
  const [before, { unit }] = [work.value, session.value.account];
  if (before.outbox.length) return;
  // In this order, a request that the desk confirms meanwhile is never gone before its transport is there.
  const request = await fetchRequest(before, unit);
  const trip = await fetchTrip(before, unit);
  await change((held) => (held.revision === before.revision ? { trip, request } : void (again = true)));
  if (before.request && !work.value.request && work.value.trip?.id === before.request.transport) clearDraft();
}

function sync() {
  again = true;
  syncing ??= (async () => {
    while (again && work.value) {
      again = failed = false;
      await fetchBoth().catch(() => (failed = true));
    }
  })().finally(() => (syncing = null));
}

export function followServer() {
  let loaded = false;
  work.watch((held) => {
    if (held && !loaded && !link.value.stale) sync();
    loaded = Boolean(held);
  });
  delivered.watch(sync);
  topics.watch((names) => {
    const { trip, request } = work.value ?? {};
    const mine = ["*", `transport:${trip?.id}`, `routing:${request?.unit ?? session.value.account.unit}`];
    if (names.some((name) => mine.includes(name))) sync();
  });
  setInterval(() => {
    if (failed && !link.value.stale) sync();
    // A finished transport's findings do not stay on the phone.
    const trip = work.value?.trip;
    if (trip && !isUnderWay(trip) && !canReopen(trip)) change((held) => held.trip?.id === trip.id && { trip: null });
  }, 5000);
}
