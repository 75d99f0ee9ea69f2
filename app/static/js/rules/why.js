// The one sentence that explains a recommendation. Mirrors app/domain/why.py.

/** @type {(items: string[]) => string} */
export const listed = (items) =>
  items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items[items.length - 1]}` : items.join("");

/** @type {(rules: Object, best: ?Object, passedOver: Object[], patients: number, orderedClosest: boolean) => string} */
export function why(rules, best, passedOver, patients, orderedClosest) {
  const says = (findings) => listed(findings.map(({ code }) => rules.reasons[code].says));
  const whom = patients === 1 ? "this patient" : "these patients";
  if (!best) return `No listed hospital can take patients: contact ${rules.fallback.contact_when_all_closed}.`;
  if (!best.accepts) {
    return `No hospital in reach accepts ${whom}, and the best fit ${says(best.reasons)}: contact ${rules.fallback.contact}.`;
  }
  const although = best.warnings.length ? `, although it ${says(best.warnings)}` : "";
  const lesser = passedOver.find((option) => option.accepts);
  if (lesser) return `Better match for ${whom}${although}: ${lesser.name} is closer but ${says(lesser.warnings)}.`;
  const example = passedOver.find((option) => option.reasons.every((reason) => reason.since)) ?? passedOver[0];
  if (example) return `Closest ED that accepts ${whom}${although}: ${example.name} ${says(example.reasons)}.`;
  return orderedClosest ? `Closest open ED, by county order${although}.` : `Closest ED that accepts ${whom}${although}.`;
}
