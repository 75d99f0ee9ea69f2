// Incidents on the phone: any responder asks for an alert, the commander runs it, the transportation officer tallies it.
import { useFeed, usePolicy, useSession } from "../core/hooks.js";
import { html, useEffect } from "../core/html.js";
import { useStore } from "../core/store.js";
import { liveFix, whereabouts } from "../crew/device/position.js";
import { useRefusal } from "../orders/authority.js";
import { Tally } from "../routing/tally.js";
import { DialogButton } from "../ui/dialog.js";
import { SwitchField } from "../ui/fields.js";
import { Empty, Feed } from "../ui/states.js";
import { INCIDENT_TOPICS, IncidentCard } from "./card.js";
import { ActivationForm, AlertForm } from "./forms.js";

function Here({ values, set }) {
  const here = useStore(whereabouts).chosen ?? liveFix();
  const place = (on) => ["lat", "lon"].forEach((key) => set(key, on ? here[key] : null));
  useEffect(() => void (here && place(true)), [Boolean(here)]);
  return here && html`<${SwitchField} label="I am at the scene" value=${values.lat != null} onChange=${place} />`;
}

function Sent({ id }) {
  const feed = useFeed(`incidents/${id}`, INCIDENT_TOPICS);
  return html`<h3>Who went where</h3><${Feed} feed=${feed}>${({ tally }) => html`<${Tally} tally=${tally} />`}<//>`;
}

export default function Incidents() {
  const [feed, { account }, { activations }, refusal] = [useFeed("incidents", ["incidents"]), useSession(), usePolicy(), useRefusal()];
  return html`<${Feed} feed=${feed}>${({ incidents }) => (incidents.length === 0 ? html`<${Empty} icon="siren" title="No incident is open" />`
    : incidents.map((incident) => html`<${IncidentCard} key=${incident.id} incident=${incident}>
      ${account.role === "field_officer" && incident.state !== "requested" && html`<${Sent} id=${incident.id} />`}<//>`))}<//>
    <${DialogButton} icon="siren" text=${refusal("authorize_alert") ? "Ask for a local alert" : "Open a local alert"} title="Local alert">
      ${(close) => html`<${AlertForm} Scene=${Here} close=${close} />`}<//>
    ${activations && !refusal("declare_activation") && html`<${DialogButton} icon="ambulance" text="New activation">
      ${(close) => html`<${ActivationForm} Scene=${Here} close=${close} />`}<//>`}`;
}
