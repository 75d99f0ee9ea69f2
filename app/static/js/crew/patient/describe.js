import { plural, words } from "../../core/format.js";
import { meets } from "../../rules/conditions.js";

const FLAGS = {
  cardiac_arrest: "cardiac arrest", no_airway: "no airway", refractory_shock: "refractory shock", imminent_delivery: "imminent delivery",
  stemi: "STEMI", head_injury: "head injury", penetrating_head_injury: "penetrating", anticoagulants: "anticoagulants",
  altered_unexplained: "altered", worst_headache: "worst headache", burn: "burn", obstetric: "OB",
};

/** @param {object} policy @param {import("./draft.js").Carried} patient */
export const triageOf = (policy, { findings }) => (meets(policy, "immediate", findings) ? "immediate" : (findings.triage ?? "delayed"));

/** "Immediate, child, physiologic trauma" @param {object} policy @param {import("./draft.js").Carried} patient */
export function describe(policy, patient) {
  const { findings, approximate = [], tag } = patient;
  const { age, cpss, gcs, trauma } = findings;
  return [
    words(triageOf(policy, patient)),
    age != null && (approximate.includes("age") ? "child" : `age ${age}`),
    cpss > 0 && (approximate.includes("cpss") ? "stroke" : `stroke (CPSS ${cpss})`),
    trauma && `${trauma} trauma`,
    ...Object.keys(FLAGS).map((name) => findings[name] && FLAGS[name]),
    gcs && `GCS ${gcs}`,
    tag && `tag ${tag}`,
  ].filter(Boolean).join(", ");
}

/** @param {object} policy @param {import("./draft.js").Carried[]} patients */
export const describeAll = (policy, patients) =>
  (patients.length > 1 ? `${plural(patients.length, "patient")}: ` : "") + patients.map((patient) => describe(policy, patient)).join("; ");
