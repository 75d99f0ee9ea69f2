// Who went where.
import { plural, time, when } from "../core/format.js";
import { useFeed } from "../core/hooks.js";
import { html } from "../core/html.js";
import { screen } from "../core/session.js";
import { Empty } from "../ui/states.js";
import { Card } from "../ui/surface.js";
import { Table } from "../ui/table.js";
import { CATEGORIES, CountBadges, categoryColumns, countWords, total } from "./counts.js";

const STATES = { assigned: "Not yet confirmed", arrived: "Arrived", transferred: "Handed over", closed: "Finished" };

const AMBULANCES = [
  { label: "Unit", cell: ({ unit, at }) => html`${unit}<small>${time(at)}</small>` },
  { label: "To", cell: ({ name, state }) => html`${name}<small>${STATES[state] ?? "On the way"}</small>` },
  { label: "Patients", cell: ({ counts, tags }) => html`<${CountBadges} counts=${counts} />${tags.length > 0 && html`<small>Tags ${tags.join(", ")}</small>`}` },
];

/** @param {{tally: {total: object, hospitals: object[], ambulances: object[]}}} props */
export function Tally({ tally }) {
  if (tally.ambulances.length === 0) return html`<${Empty} icon="ambulance" title="No patient has been sent yet" />`;
  // A phone has no room for a column per category.
  const [columns, sums] = screen === "crew" ? [[{ label: "Patients", cell: countWords }], [countWords(tally.total)]]
    : [categoryColumns((row, category) => row[category] || "–"), CATEGORIES.map((category) => tally.total[category])];
  return html`<div class="stack">
    <${Table} label="Patients by hospital" rows=${tally.hospitals} rowKey=${({ hospital }) => hospital} footer=${["Total", ...sums, total(tally.total)]}
      columns=${[{ label: "Sent to", key: "name" }, ...columns, { label: "All", numeric: true, cell: total }]} />
    <details class="roll" open><summary>${plural(tally.ambulances.length, "ambulance")}, latest first</summary>
      <${Table} label="Ambulances sent" rows=${[...tally.ambulances].reverse()} columns=${AMBULANCES} />
    </details>
  </div>`;
}

/** Every real transport since the county began to route, whether from an incident or not. */
export function RoutedTally() {
  const { data } = useFeed("routing-tally", ["routing", "transports", "orders"]);
  return data?.since && html`<${Card} title="All routed patients" icon="list" hint="Since the county began to route, at ${when(data.since)}">
    <${Tally} tally=${data} /><//>`;
}
