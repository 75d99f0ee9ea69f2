// An admin's list of the county's policy editions, and loading a new one.
import { linkUrl } from "../core/api.js";
import { dateTime } from "../core/format.js";
import { useFeed } from "../core/hooks.js";
import { html, loadStyles } from "../core/html.js";
import { Button } from "../ui/button.js";
import { Feed } from "../ui/states.js";
import { Card, Facts } from "../ui/surface.js";
import { Table } from "../ui/table.js";
import { DrillsBadge, Edition, StateBadge } from "./edition.js";
import { LoadButton } from "./load.js";

loadStyles("css/policy.css");

const COLUMNS = [
  { label: "Edition", cell: ({ id, title, edition }) => html`<a href="#/editions/${id}">${edition}</a><div class="muted small">${title}</div>` },
  { label: "State", cell: (edition) => html`<${StateBadge} ...${edition} />` },
  { label: "Takes effect", cell: ({ effective_at }) => (effective_at ? dateTime(effective_at) : "Not set") },
  { label: "Drills", cell: (edition) => html`<${DrillsBadge} ...${edition} />` },
  { label: "Loaded", cell: ({ loaded_at, loaded_by }) => `${dateTime(loaded_at)}, ${loaded_by}` },
];

function Overview({ in_force: inForce, editions }) {
  const load = html`<${LoadButton} text="Load a new edition" kind="primary" icon="upload" source=${inForce.source}
    draft="policy-edition-${inForce.policy}" hint="It starts as the file in force." />`;
  return html`<div class="stack">
    <${Card} title="In force" icon="book" actions=${load}>
      <${Facts} items=${[
        ["Policy", inForce.title],
        ["Edition", inForce.edition],
        ["Since", inForce.since ? dateTime(inForce.since) : "Set-up. It is the bundled file, which an upgrade may revise."],
        ["Id", inForce.policy],
      ]} />
      <div class="row">
        <${Button} href="#/policy" icon="book">Read it in sentences<//>
        <${Button} href=${linkUrl("/policy-schema.json")} icon="file">JSON Schema<//>
      </div>
    <//>
    <${Card} title="Editions" icon="history">
      <${Table} label="Editions" rows=${editions} rowKey=${({ id }) => id} columns=${COLUMNS} empty="No edition has been loaded" />
    <//>
  </div>`;
}

/** @param {{path: string[]}} props */
export default function Editions({ path: [id] }) {
  const feed = useFeed(id ? null : "policy/editions", ["editions"]);
  if (id) return html`<${Edition} key=${id} id=${id} />`;
  return html`<${Feed} feed=${feed}>${(overview) => html`<${Overview} ...${overview} />`}<//>`;
}
