// Incidents on the phone: any responder asks for an alert, the commander runs it, the transportation officer tallies it.
import { useFeed, usePolicy, useSession } from "../core/hooks.js";
import { html, loadStyles, useEffect } from "../core/html.js";
import { useStore } from "../core/store.js";
import { liveFix, whereabouts } from "../crew/device/position.js";
import { useRefusal } from "../orders/authority.js";
import { OfficerRequests } from "../routing/officer.js";
import { IncidentTally } from "../routing/tally.js";
import { DialogButton } from "../ui/dialog.js";
import { SwitchField } from "../ui/fields.js";
import { Empty, Feed } from "../ui/states.js";
import { INCIDENT_TOPICS, IncidentCard } from "./card.js";
import { ActivationForm, AlertForm } from "./forms.js";

await loadStyles("css/routing.css");

function Here({ values, set }) {
  const here = useStore(whereabouts).chosen ?? liveFix();
  const place = (on) => ["lat", "lon"].forEach((key) => set(key, on ? here[key] : null));
  useEffect(() => void (here && place(true)), [Boolean(here)]);
  return here && html`<${SwitchField} label="I am at the scene" value=${values.lat != null} onChange=${place} />`;
}

function Sent({ id }) {
  return html`<${Feed} feed=${useFeed(`incidents/${id}`, INCIDENT_TOPICS)}>${(incident) => html`<${IncidentTally} incident=${incident} />`}<//>`;
}

/** The transportation officer has the ambulances first; the commander, the incident. */
function Incident({ incident }) {
  const { role, title } = useSession().account;
  const sent = role === "field_officer" && incident.state !== "requested" && html`<${OfficerRequests} incident=${incident} /><${Sent} id=${incident.id} />`;
  const first = title === "transportation_officer";
  return html`<${IncidentCard} incident=${incident} lead=${first && sent}>${!first && sent}<//>`;
}

export default function Incidents() {
  const [feed, { activations }, refusal] = [useFeed("incidents", ["incidents"]), usePolicy(), useRefusal()];
  return html`<${Feed} feed=${feed}>${({ incidents }) => (incidents.length === 0 ? html`<${Empty} icon="siren" title="No incident is open" />`
    : incidents.map((incident) => html`<${Incident} key=${incident.id} incident=${incident} />`))}<//>
    <${DialogButton} icon="siren" text=${refusal("authorize_alert") ? "Ask for a local alert" : "Open a local alert"} title="Local alert">
      ${(close) => html`<${AlertForm} Scene=${Here} close=${close} />`}<//>
    ${activations && !refusal("declare_activation") && html`<${DialogButton} icon="ambulance" text="New activation">
      ${(close) => html`<${ActivationForm} Scene=${Here} close=${close} />`}<//>`}`;
}
