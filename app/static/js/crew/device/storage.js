// What the phone keeps between visits. The demo's seats share one browser, so each has keys of its own.
import * as idb from "../../../vendor/idb-keyval.js";
import { seat, session } from "../../core/session.js";
import { createStore, remember } from "../../core/store.js";

const database = idb.createStore("rightdoor-crew", "records");
const memory = new Map();
const wipes = new BroadcastChannel("rightdoor-crew-wipes");
let wiped = false;

// Another tab has signed out. This one holds findings of its own, and must store nothing again.
wipes.onmessage = ({ data }) => {
  if (data !== seat || wiped) return;
  wiped = true;
  sessionStorage.clear();
  location.reload();
};

/** True once storage has turned out to be blocked or full: what is entered then lasts only as long as the page. */
export const forgetful = createStore(false);

/** @param {string} key @returns {Promise<any>} */
export async function read(key) {
  try {
    if (!memory.has(key)) return await idb.get(key, database);
  } catch {
    forgetful.set(true);
  }
  return memory.get(key);
}

/** Replaces a record in one transaction, so that two tabs cannot lose each other's change.
 * @template T @param {string} key @param {(old: T | undefined) => T} change @param {T} [known] if it cannot be read
 * @returns {Promise<T>} */
export async function rewrite(key, change, known) {
  let next;
  if (wiped) return known;
  try {
    await idb.update(key, (old) => (next = change(memory.get(key) ?? old)), database);
    if (memory.delete(key) && !memory.size) forgetful.set(false);
  } catch {
    memory.set(key, (next ??= change(memory.get(key) ?? known)));
    forgetful.set(true);
  }
  return next;
}

async function clear() {
  wiped = true;
  remember(`place.${seat}`, null);
  const mine = (key) => !session.value.demo || key.split(" ")[1] === seat;
  await Promise.allSettled([
    idb.keys(database).then((keys) => idb.delMany(keys.filter(mine), database)),
    session.value.demo || idb.clear(),
  ]);
  wipes.postMessage(seat);
}

/** @type {import("../../core/start.js").OfflineStore} */
export const offline = {
  load: () => read(`snapshot ${seat}`),
  save: (snapshot) => rewrite(`snapshot ${seat}`, () => snapshot),
  clear,
};
