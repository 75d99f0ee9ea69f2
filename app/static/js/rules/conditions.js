// Evaluates a policy's conditions, which arrive as trees. Mirrors app/domain/conditions.py.

const COMPARE = {
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "==": (a, b) => a === b,
  in: (a, b) => b.includes(a),
};

/**
 * Whether a condition, or a term given by name, is met. A finding that was not entered meets no comparison.
 * @type {(policy: Object, condition: boolean | string | Array, facts: Object) => boolean}
 */
export function meets(policy, condition, facts) {
  const { terms } = policy.destination;
  const holds = (tree) => {
    if (typeof tree === "boolean") return tree;
    if (typeof tree === "string") return terms[tree]?.cite ? holds(terms[tree].when) : facts[tree] === true;
    const [kind, ...rest] = tree;
    if (kind === "all") return rest.every(holds);
    if (kind === "any") return rest.some(holds);
    if (kind === "not") return !holds(rest[0]);
    const value = facts[rest[0]] ?? (rest[0] === "triage" ? "delayed" : null);
    return value !== null && COMPARE[kind](value, rest[1]);
  };
  return holds(condition);
}
