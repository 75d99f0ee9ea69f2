// The questions behind a tile. Each gets the `patient`, `set(findings)`, `close()` and a `clear` tile to place.
import { words } from "../../core/format.js";
import { usePolicy } from "../../core/hooks.js";
import { html, useState } from "../../core/html.js";
import { meets } from "../../rules/conditions.js";
import { Tile } from "../controls.js";

/** @typedef {{patient: import("../../ui/patients.js").Carried, set: (findings: object, approximate?: string[]) => void,
 *   close: () => void, clear: any}} FollowUp */

const STEPS = { physiologic: "GCS, pressure, breathing", anatomic: "The injury", mechanism: "How it happened", special: "Age, risk, judgment" };
const GCS = Array.from({ length: 13 }, (_, index) => 15 - index);

export const EXCEPTIONS = {
  cardiac_arrest: ["Arrest", "No pulse now"],
  no_airway: ["Airway", "Cannot be established"],
  refractory_shock: ["Shock", "Not responding to treatment"],
  imminent_delivery: ["Delivery", "Imminent"],
};

/** "Child" is entered as the oldest age that the county's policy counts as one, and marked as approximate. */
function useChild({ findings }, set) {
  const policy = usePolicy();
  const counts = (age) => meets(policy, "pediatric_trauma", { trauma: "physiologic", age });
  const oldest = Array.from({ length: 26 }, (_, age) => 25 - age).find(counts);
  const isChild = counts(findings.age);
  function setChild(child, more) {
    if (child === isChild) set({ ...more });
    else set({ ...more, age: child ? oldest : null }, child ? ["age"] : []);
  }
  return { isChild, setChild, hint: `${oldest} or under`, matters: oldest !== undefined };
}

/** @param {FollowUp} props */
export function Trauma({ patient, set, close, clear }) {
  const [{ isChild, setChild, hint, matters }, guide] = [useChild(patient, set), usePolicy().trauma_triage];
  const [reading, read] = useState(false);
  const tile = (trauma, child) => html`<${Tile} on=${patient.findings.trauma === trauma && isChild === child} hint=${child && hint}
    onClick=${() => (setChild(child, { trauma }), close())}><span class="sr-only">${words(trauma)}, </span>${child ? "Child" : "Adult"}<//>`;
  return html`
    ${Object.entries(STEPS).map(([step, about], index) => html`<div class="trauma-step">
      <p><strong>${index + 1} ${words(step)}</strong><small>${about}</small></p>
      ${tile(step, false)}${matters && tile(step, true)}
      ${reading && html`<ul>${guide.steps[step]?.map((line) => html`<li>${line}</li>`)}</ul>`}
    </div>`)}
    ${reading && html`<p class="muted small">${guide.cite}</p>`}
    <div class="tiles even">
      ${guide && html`<${Tile} class="plain" icon="book" on=${reading} onClick=${() => read(!reading)}>Criteria<//>`}${clear}
    </div>`;
}

const Gcs = ({ patient, set, close, children }) => html`<div class="tiles" role="group" aria-label="Glasgow Coma Scale">
  ${GCS.map((gcs) => html`<${Tile} class="figure" on=${patient.findings.gcs === gcs}
    onClick=${() => (set({ gcs }), close())}><small>GCS</small> ${gcs}<//>`)}
  ${children}
  <${Tile} class="plain last" icon="check" onClick=${close}>Done<//>
</div>`;

const Toggle = ({ name, patient: { findings }, set, ...rest }) =>
  html`<${Tile} on=${Boolean(findings[name])} onClick=${() => set({ [name]: !findings[name] })} ...${rest} />`;

/** @param {FollowUp} props */
export function HeadInjury({ patient, set, close, clear }) {
  const { isChild, setChild, hint, matters } = useChild(patient, set);
  return html`
    <div class="tiles even">
      <${Toggle} name="penetrating_head_injury" patient=${patient} set=${set}>Penetrating<//>
      <${Toggle} name="anticoagulants" patient=${patient} set=${set}>On blood thinners<//>
      ${matters && html`<${Tile} on=${isChild} hint=${hint} onClick=${() => setChild(!isChild)}>Child<//>`}
    </div>
    <${Gcs} patient=${patient} set=${set} close=${close}>${clear}<//>`;
}

/** @param {FollowUp} props */
export function Altered({ patient, set, close, clear }) {
  const { worst_headache, altered_unexplained } = patient.findings;
  // The choices keep their places when the scale appears above them.
  return html`
    ${altered_unexplained ? html`<${Gcs} patient=${patient} set=${set} close=${close}>${clear}<//>` : clear && html`<div class="tiles even">${clear}</div>`}
    <div class="tiles even">
      <${Toggle} name="altered_unexplained" patient=${patient} set=${set} hint="New; no response to glucose or naloxone">Altered<//>
      <${Tile} on=${Boolean(worst_headache)} hint="Sudden, worst of their life"
        onClick=${() => (set({ worst_headache: !worst_headache }), close())}>Headache<//>
    </div>`;
}

/** @param {FollowUp} props */
export const Exceptions = ({ patient, set, close, clear }) => html`<div class="tiles pairs">
  ${Object.entries(EXCEPTIONS).map(([name, [label, hint]]) =>
    html`<${Toggle} name=${name} patient=${patient} set=${(changes) => (set(changes), close())} hint=${hint}>${label}<//>`)}
  ${clear}
</div>`;
