// What the patient has. A tile that is one finding is one tap; the others ask their follow-up.
import { usePolicy } from "../../core/hooks.js";
import { html, useMemo, useRef, useState } from "../../core/html.js";
import { meets } from "../../rules/conditions.js";
import { triageOf } from "../../ui/patients.js";
import { toast } from "../../ui/toast.js";
import { Sheet, Tile } from "../controls.js";
import { withFindings } from "./draft.js";
import { Altered, EXCEPTIONS, Exceptions, HeadInjury, Trauma } from "./follow-ups.js";

const TILES = [
  { label: "Stroke", icon: "brain", names: ["cpss"] },
  { label: "STEMI", icon: "heart", names: ["stemi"] },
  { label: "Trauma", icon: "bone", names: ["trauma"], Ask: Trauma },
  { label: "Head injury", icon: "user", names: ["head_injury", "penetrating_head_injury"], Ask: HeadInjury, atOnce: { head_injury: true } },
  { label: "Altered or headache", icon: "zap", names: ["altered_unexplained", "worst_headache"], Ask: Altered },
  { label: "Burn", icon: "flame", names: ["burn"] },
  { label: "OB", icon: "baby", names: ["obstetric"] },
  { label: "Cannot be diverted", icon: "siren", names: Object.keys(EXCEPTIONS), Ask: Exceptions },
];

/** Drawn again only when it is turned on or off, which keeps a tap quick on a slow phone. */
const Finding = ({ tile, on, tap }) => useMemo(() => html`<${Tile} icon=${tile.icon} on=${on} class=${tile.label.length > 12 && "wordy"}
  onClick=${() => tap.current(tile)}>${tile.label}<//>`, [on]);

/** `answer` is repeated above a follow-up, which covers it. `children` are the buttons beside the Immediate switch.
 * @param {{patient: import("../../ui/patients.js").Carried, onChange: (patient: object) => void, answer?: any}} props */
export function Tiles({ patient, onChange, answer, children }) {
  const [policy, [asking, ask]] = [usePolicy(), useState(null)];
  const { findings } = patient;
  const set = (changes, approximate) => onChange(withFindings(patient, changes, approximate));
  const isOn = ({ names }) => names.some((name) => findings[name]);

  function tap(tile) {
    const [name] = tile.names;
    if (tile.Ask) return tile.atOnce && set(tile.atOnce), ask(tile);
    if (isOn(tile)) set({ [name]: null });
    else if (name === "cpss") set({ cpss: 1 }, ["cpss"]);
    else set({ [name]: true });
  }
  const latestTap = useRef();
  latestTap.current = tap;
  function clear() {
    const gone = [...asking.names, ...(asking.atOnce ? ["anticoagulants"] : [])];
    const left = (...names) => names.some((name) => findings[name] && !gone.includes(name));
    if ([HeadInjury, Altered].includes(asking.Ask) && !left("head_injury", "altered_unexplained")) gone.push("gcs");
    if (patient.approximate?.includes("age") && !left("head_injury", "trauma")) gone.push("age");
    set(Object.fromEntries(gone.map((name) => [name, null])));
    ask(null);
  }

  const byException = meets(policy, "immediate", { ...findings, triage: "delayed" });
  const immediate = triageOf(patient) === "immediate";
  return html`
    <div class="tiles" role="group" aria-label="What the patient has">
      ${TILES.map((tile) => html`<${Finding} tile=${tile} on=${isOn(tile)} tap=${latestTap} />`)}
    </div>
    <div class="tiles">
      <${Tile} role="switch" class="immediate" on=${immediate}
        onClick=${() => (byException ? toast("A patient who cannot be diverted is always immediate.", "danger") : set({ triage: immediate ? null : "immediate" }))}>Immediate<//>
      ${children}
    </div>
    ${asking && html`<${Sheet} title=${html`${asking.label} ${answer && html`<small>${answer}</small>`}`} onClose=${() => ask(null)}>
      <${asking.Ask} patient=${patient} set=${set} close=${() => ask(null)}
        clear=${isOn(asking) && html`<${Tile} class="plain" icon="x" onClick=${clear}>Clear<//>`} />
    <//>`}`;
}
