import { api } from "../core/api.js";
import { when } from "../core/format.js";
import { useFeed } from "../core/hooks.js";
import { html, useState } from "../core/html.js";
import { ActionButton, Button } from "../ui/button.js";
import { Feed } from "../ui/states.js";
import { Badge, Card } from "../ui/surface.js";
import { Table } from "../ui/table.js";
import { DeliveryState, NoEmail } from "./deliveries.js";
import { PushSwitch } from "./push.js";

const COLUMNS = [
  { label: "Alert", cell: (alert) => html`${alert.title}<p class="muted small prose">${alert.body}</p>` },
  { label: "Raised", cell: (alert) => html`<span class="nowrap">${when(alert.at)}</span>` },
  {
    label: "Sent to",
    cell: ({ deliveries }) => deliveries.length === 0
      ? html`<span class="muted">Screens only: no one has email or notifications for this</span>`
      : html`<div class="stack tight">${deliveries.map((delivery) =>
        html`<${DeliveryState} delivery=${delivery}>${delivery.recipient}, by ${delivery.channel}<//>`)}</div>`,
  },
  {
    label: "Acknowledged",
    cell: (alert) => alert.acknowledged_at
      ? html`<${Badge} tone="good" icon="check">${alert.acknowledged_by}, ${when(alert.acknowledged_at)}<//>`
      : html`<${ActionButton} kind="primary" action=${() => api.post(`alerts/${alert.id}/acknowledge`, {})}>Acknowledge<//>
        ${alert.pass_on_at && html`<p class="muted small">Goes to the next person at ${when(alert.pass_on_at)}</p>`}`,
  },
];

export default function Alerts() {
  const [before, setBefore] = useState(null);
  const feed = useFeed(`alerts?limit=25${before ? `&before=${before}` : ""}`, ["alerts"]);
  return html`<${Feed} feed=${feed}>${({ alerts, next, email_set_up: email }) => html`<div class="stack">
    ${!email && html`<${NoEmail} />`}
    <${Card} title="Sent by email and notification" icon="bell" actions=${html`<${PushSwitch} />`}
      hint="An alert that no one acknowledges in 5 minutes goes to the next person.">
      <${Table} label="Alerts" rows=${alerts} columns=${COLUMNS} empty="No alerts" />
      <div class="row">
        ${before && html`<${Button} onClick=${() => setBefore(null)}>Newest<//>`}
        ${next && html`<${Button} onClick=${() => setBefore(next)}>Older<//>`}
      </div>
    <//>
  </div>`}<//>`;
}
