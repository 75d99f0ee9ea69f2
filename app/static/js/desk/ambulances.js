// Ambulances on their way or waiting to offload.
import { api } from "../core/api.js";
import { time } from "../core/format.js";
import { usePolicy } from "../core/hooks.js";
import { html, useState } from "../core/html.js";
import { CountBadges } from "../routing/counts.js";
import { Button } from "../ui/button.js";
import { ConfirmButton } from "../ui/dialog.js";
import { alertWords } from "../ui/patients.js";
import { Feed } from "../ui/states.js";
import { Badge, Card } from "../ui/surface.js";
import { Table } from "../ui/table.js";
import { Timer } from "../ui/time.js";
import { ChooseHospital } from "./choose.js";

const DELIVERY = { notified: "not shown at ED", shown: "not acknowledged" };

/** @param {{transports: object[]}} [data] */
export const stillOut = (data) => data?.transports.filter(({ transferred_at, arrived_at, historic }) => !transferred_at && (arrived_at || !historic)) ?? [];

/** @param {{feed: object, routed: object[]}} props `routed` are the requests whose ambulances are on their way */
export function Ambulances({ feed, routed }) {
  const [{ offload }, [moving, setMoving]] = [usePolicy(), useState(null)];
  const rows = stillOut(feed.data).sort((a, b) => !a.arrived_at - !b.arrived_at);
  const requestOf = ({ id }) => routed.find(({ transport }) => transport === id);
  const step = (row, taken, text) => html`<${ConfirmButton} kind="quiet" icon="check" label="${text}: ${row.unit}" title="${row.unit} at ${row.hospital_name}" confirm=${text}
    effects=${[`For a crew that says so by radio: the offload timer ${taken === "arrived" ? "starts" : "stops"} now.`]}
    action=${() => api.post(`transports/${row.id}/steps`, { step: taken })} />`;
  return html`<${Card} class="ambulances dense" title=${rows.length ? `Ambulances: ${rows.length}` : "Ambulances"} icon="ambulance" aria-label="Ambulances">
    <${Feed} feed=${feed}>${() => html`<${Table} label="Ambulances under way" rows=${rows} empty=${html`<p class="muted">None is on its way or waiting to offload.</p>`} columns=${[
      { label: "Unit", cell: (row) => html`${row.unit} ${row.drill && html`<${Badge} tone="drill" loud>Drill<//>`}<small>${alertWords(row)}</small>` },
      { label: "Patients", cell: ({ counts }) => html`<${CountBadges} counts=${counts} />` },
      { label: "To", cell: (row) => html`${row.hospital_name}<small>${row.arrived_at ? html`Waiting <${Timer} since=${row.arrived_at} limit=${offload.standard_minutes} />`
        : [`Due ${time(row.eta_at)}`, DELIVERY[row.state]].filter(Boolean).join(", ")}</small>` },
      { label: "", numeric: true, cell: (row) => html`
        ${requestOf(row) && html`<${Button} kind="quiet" icon="route" label="Reassign ${row.unit}" onClick=${() => setMoving(requestOf(row))} />`}
        ${row.arrived_at ? step(row, "transferred", "Care transferred") : step(row, "arrived", "Arrived")}` },
    ]} />`}<//>
    ${moving && html`<${ChooseHospital} request=${moving} onClose=${() => setMoving(null)} />`}
  <//>`;
}
