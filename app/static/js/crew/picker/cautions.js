// What the answer cannot vouch for: an old board, or a doubtful position.
import { now } from "../../core/clock.js";
import { duration, miles } from "../../core/format.js";
import { useLink, useNow } from "../../core/hooks.js";
import { html } from "../../core/html.js";
import { Banner } from "../../ui/surface.js";

const METERS_PER_MILE = 1609.344;

export function StaleBoard() {
  const [{ stale, state, checkedAt }, at] = [useLink(), useNow()];
  // Just after a current board the header's "Updating" is enough, and a banner would only flash.
  if (!stale || (state !== "offline" && at - checkedAt < 20_000)) return null;
  return html`<${Banner} tone="warn" icon="radio" title="Board is ${duration(at - checkedAt)} old.">Confirm by radio.<//>`;
}

/** @param {?string} doubt @param {?object} position */
export function doubtInWords(doubt, position) {
  if (doubt === "coarse") return `Position is only good to ${miles(position.accuracy / METERS_PER_MILE)}.`;
  if (doubt === "old") return `Position is ${duration(now() - position.at)} old.`;
  return { denied: "Location is turned off for RightDoor.", silent: "GPS has not answered." }[doubt];
}
