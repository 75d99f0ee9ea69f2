// The unit's transport and its unsent steps. They are one record, so a step is never shown without being queued.
// A release must read what every earlier one stored: docs/architecture.md has the format.
import { seat, session } from "../../core/session.js";
import { createStore } from "../../core/store.js";
import { read, rewrite } from "./storage.js";

/**
 * @typedef {{key: string, path: string, body: object, label: string, at: number, subject: string, kind: string}} Entry
 * @typedef {{format: number, revision: number, trip: ?object, request: ?object, outbox: Entry[], refused: (Entry & {why: string})[]}} Work
 */

const EMPTY = { format: 1, revision: 0, trip: null, request: null, outbox: [], refused: [] };
const tabs = new BroadcastChannel("rightdoor-crew");
let key;

/** Null until it has been read. @type {import("../../core/store.js").Store<?Work>} */
export const work = createStore(null);

/** By unit, so that a phone that is enrolled again carries on, and another unit's sign-in never sends this one's steps.
 * @param {{id: number, unit: ?string, county: string}} account */
export const keyOf = (account) => `work ${seat} ${account.county} ${account.unit ?? account.id}`;

/** @param {(held: Work) => Partial<Work> | undefined | false} edit is given what is stored now, by whichever tab */
export async function change(edit) {
  const mine = key;
  function edited(held) {
    const part = edit(held);
    return part ? { ...held, ...part, revision: held.revision + 1 } : held;
  }
  const next = await rewrite(mine, (old) => edited({ ...EMPTY, ...old }), work.value);
  if (mine === key) work.set(next);
  tabs.postMessage(mine);
}

export async function reread() {
  const mine = key;
  const held = await read(mine);
  if (mine === key) work.set({ ...EMPTY, ...held });
}

export function followWork() {
  session.watch(({ account }) => {
    if (!account || keyOf(account) === key) return;
    key = keyOf(account);
    work.set(null);
    reread();
  });
  tabs.onmessage = ({ data }) => data === key && reread();
  document.addEventListener("visibilitychange", () => key && !document.hidden && reread());
}
