// The agency's view of what is due: who is late, and what the agency itself owes.
import { ms } from "../core/clock.js";
import { useNow } from "../core/hooks.js";
import { html } from "../core/html.js";
import { screen } from "../core/session.js";
import { Button } from "../ui/button.js";
import { Feed } from "../ui/states.js";
import { Card } from "../ui/surface.js";
import { Table } from "../ui/table.js";
import { Deadline, DutyAction, useDuties } from "./due.js";

const AT_A_GLANCE = 6;

const COLUMNS = [
  { label: "Who", cell: ({ facility_name, phone }) => html`${facility_name ?? "The agency"}${phone && html`<small class="nowrap">${phone}</small>`}` },
  { label: "What", cell: ({ title, detail }) => html`${title}<small>${detail}</small>` },
  { label: "When", cell: (duty) => html`<span class="nowrap"><${Deadline} duty=${duty} /></span>` },
  { label: "", numeric: true, cell: (duty) => (duty.facility || screen === "agency") && html`<${DutyAction} duty=${duty} />` },
];

/** @param {{label: string, duties: object[], empty: string}} props */
export const DutyTable = ({ label, duties, empty }) =>
  html`<${Table} label=${label} columns=${COLUMNS} rows=${duties} rowKey=${({ key }) => key} empty=${html`<p class="muted">${empty}</p>`} />`;

export default function Late() {
  const feed = useDuties();
  const now = useNow(5000);
  const pressing = feed.data?.duties.filter(({ due_at, facility }) => ms(due_at) < now || !facility) ?? [];
  // The desk has no room for a card with nothing to say.
  if (screen === "desk" && pressing.length === 0) return null;
  return html`<${Card} title="Due and overdue" icon="clipboard" actions=${screen === "agency" && html`<${Button} href="#/duties">All duties<//>`}>
    <${Feed} feed=${feed}>${() => html`<${DutyTable} label="Due and overdue" duties=${pressing.slice(0, AT_A_GLANCE)} empty="No one is late." />`}<//>
    ${pressing.length > AT_A_GLANCE && html`<p class="muted">And ${pressing.length - AT_A_GLANCE} more, under Duties on the agency screen.</p>`}
  <//>`;
}
