// Everything that the tiles do not ask, and the other patients on board. All of it is optional.
import { ms, now } from "../../core/clock.js";
import { ago, time } from "../../core/format.js";
import { useBoard } from "../../core/hooks.js";
import { html, useRef } from "../../core/html.js";
import { effectsAt } from "../../rules/status.js";
import { Button } from "../../ui/button.js";
import { Field, useField } from "../../ui/field.js";
import { NumberField, Stepper, TextField } from "../../ui/fields.js";
import { Form } from "../../ui/form.js";
import { describePatient } from "../../ui/patients.js";
import { Sheet, Tile } from "../controls.js";
import { BLANK, MOST_PATIENTS, withFindings } from "./draft.js";

const VITALS = [
  ["systolic", "Systolic", 350], ["diastolic", "Diastolic", 300], ["pulse", "Pulse", 350],
  ["respirations", "Respirations", 120], ["spo2", "SpO₂ %", 100], ["glucose", "Glucose mg/dL", 2000],
];

function TileField({ options, ...props }) {
  const field = useField(props);
  return html`<fieldset class="field"><legend>${field.label}</legend><div class="tiles even">
    ${options.map(([value, label = value]) => html`<${Tile} on=${field.value === value}
      onClick=${() => field.set(field.value === value ? null : value)}>${label}<//>`)}
  </div></fieldset>`;
}

function LastKnownWell(props) {
  const field = useField(props);
  const move = (minutes) => field.set(new Date(Math.min(now(), (field.value ? ms(field.value) : now()) + minutes * 60_000)).toISOString());
  return html`<${Field} field=${field}>
    <output id=${field.input.id}>${field.value ? `${time(field.value)}, ${ago(field.value)}` : "Not entered"}</output>
    <div class="tiles">
      <${Tile} hint="earlier" onClick=${() => move(-60)}>1 h<//>
      <${Tile} hint="earlier" onClick=${() => move(-15)}>15 min<//>
      <${Tile} hint="later" onClick=${() => move(5)}>5 min<//>
      <${Tile} class="plain" icon="x" onClick=${() => field.set(null)}>Clear<//>
    </div>
  <//>`;
}

/** The form shows no figure that only stands for a range, and leaves it be unless another is entered. */
function merged(patient, { findings = {}, vitals = {}, last_known_well, tag }) {
  const entered = Object.entries(findings).filter(([name, value]) => value != null || !patient.approximate?.includes(name));
  const measured = Object.entries(vitals ?? {}).filter(([, value]) => value != null);
  return {
    ...withFindings(patient, Object.fromEntries(entered)),
    vitals: measured.length ? Object.fromEntries(measured) : null,
    last_known_well: last_known_well || null,
    tag: tag || null,
  };
}

/** With `report`, this is the transport's form, which a triage tag order cuts down to category and tag.
 * @param {{value: {patients: object[], note: ?string, current: number}, onChange: (part: object) => void,
 *   onClose: () => void, report?: boolean, submit?: string, onSave?: (part: object) => unknown}} props */
export default function Details({ value: { patients, note, current }, onChange, onClose, report, submit = "Done", onSave = onChange }) {
  const tags = effectsAt(useBoard(), now()).has("triage_tags");
  const patient = patients[current];
  const exact = (name) => [name, patient.approximate?.includes(name) ? null : patient.findings[name]];
  const initial = { ...patient, note, findings: Object.fromEntries(["triage", "age", "cpss", "gcs"].map(exact)) };
  const saved = (body) => ({ patients: patients.map((each) => (each === patient ? merged(patient, body) : each)), note: body.note || null });
  const [form, leaving] = [useRef(), useRef()];
  async function save(body) {
    const part = saved(body);
    if (leaving.current) onChange({ ...part, ...leaving.current(part.patients) });
    else onSave(part);
    onClose();
  }
  /** Every way out keeps what was entered, so each goes through the form's own check. Only its button sends. */
  const leave = (then) => () => {
    leaving.current = then;
    form.current.base.querySelector(".actions > .primary").click();
    leaving.current = null;
  };

  const others = html`
    ${patients.length > 1 && patients.map((each, index) => index !== current && html`<${Button} class="option"
      onClick=${leave(() => ({ current: index }))}><strong>Go to patient ${index + 1}</strong> <small>${describePatient(each)}</small><//>`)}
    <div class="tiles even">
      ${patients.length < MOST_PATIENTS && html`<${Tile} class="plain" icon="plus"
        onClick=${leave((all) => ({ patients: [...all, { findings: {} }], current: all.length }))}>Add a patient<//>`}
      <${Tile} class="plain" icon="trash" onClick=${() => {
        onChange(patients.length > 1 ? { patients: patients.filter((each) => each !== patient), current: 0 } : BLANK);
        onClose();
      }}>${patients.length > 1 ? `Remove patient ${current + 1}` : "Clear patient"}<//>
    </div>`;

  return html`<${Sheet} title=${html`${patients.length > 1 ? `Patient ${current + 1}` : "Patient"} <small>${describePatient(patient)}</small>`} onClose=${leave(() => ({}))}>
    ${others}
    <${Form} ref=${form} initial=${initial} submit=${submit} onSubmit=${save}>
      <${TileField} name="findings.triage" label="Triage" options=${[["immediate", "Immediate"], ["delayed", "Delayed"], ["minor", "Minor"]]} />
      ${tags && html`<${TextField} name="tag" label="Triage tag number" maxlength="40" />`}
      ${!(tags && report) && html`
        <${Stepper} name="findings.age" label="Age in years" max=${130} />
        <${TileField} name="findings.cpss" label="Cincinnati stroke scale" options=${[[0], [1], [2], [3]]} />
        <${Stepper} name="findings.gcs" label="GCS" min=${3} max=${15} />`}
      ${!tags && html`
        <${LastKnownWell} name="last_known_well" label="Last known well" />
        <div class="tiles pairs">
          ${VITALS.map(([name, label, max]) => html`<${NumberField} name="vitals.${name}" label=${label} min=${0} max=${max} />`)}
        </div>
        <${TextField} name="note" label="Note for the ED" hint="No name, birth date or address." rows="2" maxlength="500" />`}
    <//>
  <//>`;
}
