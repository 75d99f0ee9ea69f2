// The notice that sets a level, and the score that suggests one.
import { api } from "../core/api.js";
import { plural } from "../core/format.js";
import { usePolicy } from "../core/hooks.js";
import { html } from "../core/html.js";
import { useRefusal } from "../orders/authority.js";
import { ChoiceField, NumberField, SwitchField, TextField } from "../ui/fields.js";
import { FormButton } from "../ui/form-button.js";
import { inForce, levelName, levels } from "./levels.js";

function effects({ surge, facilities }, { level, drill }, named) {
  if (surge?.drill && drill === false && level) return ["The drill ends, and a real surge starts with empty checklists.", "Every facility in either is alerted."];
  const rises = named.some((each) => each.level < level);
  const lowered = named.filter((each) => each.level > level);
  const ends = level === 0 && facilities.every((each) => each.level === 0 || named.includes(each));
  const open = surge?.requests.filter(({ state }) => state === "open").length;
  const told = named.filter((each) => level || each.level);
  return [
    `${plural(told.length, "facility is", "facilities are")} alerted, and asked to acknowledge.`,
    level > 0 && lowered.length > 0 && lowered.length < named.length && `Lowered to it: ${lowered.map(({ name }) => name).join(", ")}.`,
    rises && inForce(level).at(-1).summary,
    rises && inForce(level).length > 1 && "The lower levels’ checklists stay in force.",
    ends && `The ${surge.drill ? "drill" : "surge"} ends, and after-action reports are opened from its timeline.`,
    ends && open > 0 && `${plural(open, "resource request stays", "resource requests stay")} unanswered.`,
  ].filter(Boolean);
}

function Fields({ state, values }) {
  const { surge, facilities } = state;
  const { step_down_levels } = usePolicy().surge;
  const named = values.scope === "some" ? facilities.filter(({ id }) => values.facilities.includes(id)) : facilities;
  const chosen = values.level != null && named.length > 0;
  const steep = chosen && named.some(({ level }) => inForce(level).length - inForce(values.level).length > step_down_levels);
  const options = [...(surge ? [{ value: 0, label: levelName(0), hint: "Back to normal" }] : []),
    ...levels().map(({ level, name, from_score }) => ({ value: level, label: name, hint: `Score from ${from_score}` }))];
  return html`
    ${(!surge || (surge.drill && values.drill === false)) && html`<${TextField} name="title" label="What is happening" required maxlength="120" />`}
    <${ChoiceField} name="level" label="Level" required options=${options} />
    <${ChoiceField} name="scope" label="For" options=${[["county", "The whole county"], ["some", "Some facilities"]]} />
    ${values.scope === "some" && html`<${ChoiceField} name="facilities" label="Facilities" required multiple
      options=${facilities.map(({ id, name, level }) => ({ value: id, label: name, hint: level ? levelName(level) : null }))} />`}
    ${steep && html`<${TextField} name="reason" label="Reason for so large a step down" required maxlength="500" hint="Recovery is usually gradual." />`}
    <${TextField} name="message" label="Message (optional)" rows="2" maxlength="500" hint="Such as the casualties to expect, and how to reach the operations center." />
    ${(!surge || surge.drill) && html`<${SwitchField} name="drill" label="This is a drill" hint=${surge && "Turn it off for a real event."} />`}
    ${chosen && html`<div class="effects"><h3 class="eyebrow">What will happen</h3>
      <ul>${effects(state, values, named).map((effect) => html`<li>${effect}</li>`)}</ul></div>`}`;
}

/** `level` and `to` (facilities; left out, the county) are where the form starts. Other props go to the button.
 * @param {{state: object, level?: number, to?: {id: string}[], drill?: boolean}} props */
export function SendNotice({ state, level, to = state.facilities, drill = false, ...button }) {
  const { notice } = usePolicy().surge;
  const whole = to.length === state.facilities.length;
  const initial = () => ({ level, scope: whole ? "county" : "some", facilities: whole ? [] : to.map(({ id }) => id), drill: state.surge?.drill ?? drill });
  const send = ({ scope, facilities, ...body }) => api.post("surge/notices", scope === "some" ? { ...body, facilities } : body);
  return html`<${FormButton} wide title=${notice} submit="Send the ${notice}" done="${notice} sent" unavailable=${useRefusal()("set_surge_level")}
    initial=${initial} onSubmit=${send} ...${button}>${(values) => html`<${Fields} state=${state} values=${values} />`}<//>`;
}

/** @param {number} level */
export const suggestion = (level) => `Suggests ${level ? levelName(level) : "no level"}`;

/** Without `facility`, the county's score. @param {{facility?: string}} props */
export const EnterScore = ({ facility }) => html`<${FormButton} text="Enter score" icon="gauge" title="ED overload score" submit="Save" done="Score saved"
  onSubmit=${(body) => api.post("surge/scores", { ...body, facility })}>${({ score }) => html`
  <${NumberField} name="score" label="Score" required decimal min=${0} max=${100_000} autofocus
    hint=${typeof score === "number" && `${suggestion(levels().findLast(({ from_score }) => score >= from_score)?.level ?? 0)}.`} />
  <p class="muted">A score only suggests a level, and is shown for 24 hours. The agency sets the level.</p>`}<//>`;

/** @param {{id: string, notice: {id: number}}} facility */
export const acknowledge = ({ id, notice }) => api.post(`/facilities/${id}/surge/notices/${notice.id}/acknowledge`);
