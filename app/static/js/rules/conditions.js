// Evaluates a policy's conditions, which arrive as trees. Mirrors app/domain/conditions.py.

const OPERATE = {
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "==": (a, b) => a === b,
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
};
const DEFAULTS = { triage: "delayed", "unit.level": "als" };
const none = () => false;

/** Joins the branches from `start` on with "all" or "any", leaving out those that are already decided.
 * It runs hundreds of times for a tap, before the browser has optimized it, so it copies nothing that it need not.
 * @type {(kind: string, branches: Array, of?: (branch: any) => any, start?: number) => any} */
export function joined(kind, branches, of = (branch) => branch, start = 0) {
  const decisive = kind === "any";
  let left;
  for (let index = start; index < branches.length; index++) {
    const tree = of(branches[index]);
    if (tree === decisive) return decisive;
    if (tree !== !decisive) (left ??= [kind]).push(tree);
  }
  return !left ? !decisive : left.length > 2 ? left : left[1];
}

/**
 * What is left of a condition once these facts are known: true, false, or a tree that has only the open names.
 * A finding that was not entered meets no comparison.
 * @type {(condition: any, facts: Object, terms?: Object, isOpen?: (name: string) => boolean) => any}
 */
export function given(tree, facts, terms = DEFAULTS, isOpen = none) {
  if (typeof tree === "boolean") return tree;
  if (typeof tree === "string") {
    if (terms[tree]?.cite) return given(terms[tree].when, facts, terms, isOpen);
    return isOpen(tree) ? tree : facts[tree] === true;
  }
  const kind = tree[0];
  if (kind === "all" || kind === "any") return joined(kind, tree, (branch) => given(branch, facts, terms, isOpen), 1);
  if (kind === "not") {
    const left = given(tree[1], facts, terms, isOpen);
    return typeof left === "boolean" ? !left : ["not", left];
  }
  if (kind !== "in") return figure(tree, facts, isOpen) ?? false;
  const value = facts[tree[1]] ?? DEFAULTS[tree[1]];
  return isOpen(tree[1]) ? tree : value != null && typeof value !== "boolean" && tree[2].includes(String(value));
}

/** A sum or a comparison, worked out as far as it can be; null if a finding in it was not entered. */
function figure(side, facts, isOpen) {
  if (typeof side === "number") return side;
  if (typeof side === "string") return isOpen(side) ? side : typeof facts[side] === "number" ? facts[side] : null;
  const one = figure(side[1], facts, isOpen);
  const other = figure(side[2], facts, isOpen);
  if (one === null || other === null) return null;
  return typeof one === "number" && typeof other === "number" ? OPERATE[side[0]](one, other) : [side[0], one, other];
}

/** Every name that a condition mentions, compared or not, with repeats. @type {(tree: any) => string[]} */
export const wordsIn = (tree) =>
  typeof tree === "string" ? [tree] : Array.isArray(tree) ? tree.slice(1, tree[0] === "in" ? 2 : undefined).flatMap(wordsIn) : [];

/**
 * Whether a condition, or a term given by name, is met.
 * @type {(policy: Object, condition: boolean | string | Array, facts: Object) => boolean}
 */
export const meets = (policy, condition, facts) => given(condition, facts, policy.destination.terms);
