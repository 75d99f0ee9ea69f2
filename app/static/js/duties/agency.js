import { api } from "../core/api.js";
import { ms } from "../core/clock.js";
import { useBoard, useNow, usePolicy, useSession } from "../core/hooks.js";
import { html } from "../core/html.js";
import { DialogButton } from "../ui/dialog.js";
import { ChoiceField, NumberField } from "../ui/fields.js";
import { Form } from "../ui/form.js";
import { Feed } from "../ui/states.js";
import { Card } from "../ui/surface.js";
import { Critique, Critiques } from "./critiques.js";
import { Disasters } from "./disasters.js";
import { useDuties } from "./due.js";
import { DutyTable } from "./late.js";
import { Outages } from "./outages.js";

function AskToConfirm() {
  const [{ account }, { authority }] = [useSession(), usePolicy()];
  const own = useBoard().hospitals.filter(({ outside }) => !outside);
  if (!authority.request_status?.who.some((post) => post === account.role || post === account.title)) return null;
  return html`<${DialogButton} text="Ask hospitals to confirm" icon="send">${(close) => html`
    <${Form} initial=${{ hospitals: own.map(({ id }) => id), within_minutes: 30 }} submit="Ask" done="Hospitals asked" onDone=${close}
      onCancel=${close} onSubmit=${(body) => api.post("confirmation-requests", body)}>
      <${ChoiceField} name="hospitals" label="Hospitals" multiple required options=${own.map(({ id, short_name }) => [id, short_name])} />
      <${NumberField} name="within_minutes" label="Time to answer" unit="min" min=${1} max=${1440} required
        hint="One that has not answered by then shows as unconfirmed. No patient is turned away for it." />
    <//>`}<//>`;
}

function Overview() {
  const feed = useDuties();
  const now = useNow(5000);
  const list = (label, late, empty) => html`<${Feed} feed=${feed}>${({ duties }) =>
    html`<${DutyTable} label=${label} empty=${empty} duties=${duties.filter(({ due_at }) => ms(due_at) < now === late)} />`}<//>`;
  return html`
    <${Disasters} />
    <${Card} title="Overdue" icon="alert" actions=${html`<${AskToConfirm} />`}>${list("Overdue", true, "No one is late.")}<//>
    <${Card} title="Coming due" icon="clock">${list("Coming due", false, "Nothing else is owed.")}<//>
    <${Outages} />
    ${usePolicy().duties.critique && html`<${Critiques} />`}`;
}

/** @param {{path: string[]}} props */
export default ({ path: [page, id] }) => (page === "critique" ? html`<${Critique} key=${id} id=${id} />` : html`<${Overview} />`);
