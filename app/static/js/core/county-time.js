import { localStamp } from "./format.js";

const DAY = 86_400_000;

/** The instant at which the county's clocks show `stamp`. The hour that is repeated in the fall is taken the first
 * time; the hour that is skipped in the spring gives null.
 * @param {string} stamp "2026-03-08T14:05" @returns {string | null} ISO 8601 */
export function fromLocalStamp(stamp) {
  const asUtc = Date.parse(`${stamp}Z`);
  if (Number.isNaN(asUtc)) return null;
  const candidates = [asUtc - DAY, asUtc + DAY].map((near) => asUtc - (Date.parse(`${localStamp(near)}Z`) - near));
  const instant = candidates.find((candidate) => !Number.isNaN(candidate) && localStamp(candidate) === stamp);
  return instant === undefined ? null : new Date(instant).toISOString();
}
