import { api } from "../core/api.js";
import { html, useEffect, useState } from "../core/html.js";
import { ChoiceField, NumberField } from "../ui/fields.js";
import { Criterion } from "./criterion.js";

const FIELDS = [
  { name: "admits", label: "Admitted patients in the ED", min: 0 },
  { name: "inpatient_beds", label: "Staffed inpatient beds", min: 1 },
  { name: "ventilated", label: "On ventilators or one-to-one", min: 0 },
  { name: "longest_admit_hours", label: "Longest wait since admit", min: 0, decimal: true, unit: "h" },
  { name: "last_bed_wait_hours", label: "Last door-to-bed time", min: 0, decimal: true, unit: "h" },
];

/** The calculator's inputs, or null until each is a number. @param {object} values the form's @param {number | null} beds */
export function nedocsInputs(values, beds) {
  const inputs = { ed_patients: values.ed_patients, ed_beds: beds };
  for (const { name } of FIELDS) inputs[name] = values.nedocs_inputs?.[name];
  return Object.values(inputs).every((value) => typeof value === "number") ? inputs : null;
}

/** The server works the score out, so that what is shown is what it will decide on. */
function useScore(hospital, inputs) {
  const [answer, setAnswer] = useState({});
  const question = JSON.stringify(inputs);
  useEffect(() => {
    if (!inputs) return;
    let current = true;
    const settle = (result) => current && setAnswer({ question, ...result });
    const ask = () => api.post(`/facilities/${hospital.id}/nedocs`, inputs).then(settle, (error) => settle({ error }));
    const timer = setTimeout(ask, 200);
    return () => ((current = false), clearTimeout(timer));
  }, [question]);
  return answer.question === question ? answer : {};
}

/** @param {{hospital: {id: string}, rule: {at_least: number, cite: string}, values: object, beds: ?number, askPatients: boolean}} props */
export function Nedocs({ hospital, rule, values, beds, askPatients }) {
  const calculated = useScore(hospital, values.calculate ? nedocsInputs(values, beds) : null);
  const score = values.calculate ? calculated.score : values.nedocs;
  return html`<${Criterion} rule="nedocs" test="A score of ${rule.at_least} or more" cite=${rule.cite}
    met=${typeof score === "number" ? score >= rule.at_least : null}>
    <${ChoiceField} name="calculate" label="NEDOCS" options=${[[false, "Type the score"], [true, "Calculate it"]]} />
    ${values.calculate
      ? html`<div class="grid">
          ${askPatients && html`<${NumberField} name="ed_patients" label="ED patients" min=${0} required />`}
          ${FIELDS.map(({ name, ...field }) => html`<${NumberField} key=${name} name="nedocs_inputs.${name}" required ...${field} />`)}
          <p class="stat" role="status"><span>Score</span><strong>${score ?? "–"}</strong>
            <small>${calculated.band ?? calculated.error?.message ?? "Shown once every figure is in"}</small></p>
        </div>`
      : html`<${NumberField} name="nedocs" label="NEDOCS score" hint="From your own system, not capped at 200." min=${0} decimal required />`}
  <//>`;
}
