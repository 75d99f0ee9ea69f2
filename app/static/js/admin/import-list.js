import { api } from "../core/api.js";
import { miles, plural, words } from "../core/format.js";
import { html, useId, useRef, useState } from "../core/html.js";
import { go } from "../core/route.js";
import { Button } from "../ui/button.js";
import { ChoiceField, SwitchField, TextField } from "../ui/fields.js";
import { Form } from "../ui/form.js";
import { Loading } from "../ui/states.js";
import { Banner, Card } from "../ui/surface.js";
import { Table } from "../ui/table.js";
import { toast } from "../ui/toast.js";

const MAX_BYTES = 25_000_000;

function upload(path, file, options) {
  const body = new FormData();
  body.append("file", file);
  const given = Object.entries(options).filter(([, value]) => value);
  return api.post(`${path}?${new URLSearchParams(given)}`, body, { timeout: 180_000 });
}

/** Otherwise choosing the same file again, once it is mended, is no change and nothing is read. */
const forgetChoice = ({ target }) => void (target.value = "");

const where = ({ sheet, row }) => [sheet && `Sheet ${sheet}`, row && `row ${row}`].filter(Boolean).join(", ");

function outcomeOf({ outcome, matches, changes, kept, has_ed }) {
  const left = kept.length > 0 ? ` Keeps the agency's ${kept.map(words).join(", ").toLowerCase()}.` : "";
  const said = {
    add: `New.${has_ed ? "" : " The list does not say that it has an ED."}`,
    update: `Updates ${matches}: ${changes.join(", ")}.${left}`,
    keep: `Already here as ${matches}.${left}`,
    same: "Already here, and the same.",
    retired: `${matches} stays retired.`,
  };
  return said[outcome];
}

function Preview({ file, options, preview: { hospitals, nearby, skipped, warnings, rows_elsewhere, not_in_list } }) {
  const places = hospitals.map((_, index) => index);
  const offered = nearby.map((each, index) => ({ value: index, label: each.name, hint: `${each.county === "out-of-state" ? "Out of state" : each.county.split("-").map(words).join(" ")}, ${miles(each.miles_outside)} over the line`, taken: each.receiving }))
    .filter(({ taken }) => !taken);
  const send = ({ take, receiving }) => upload("hospital-lists", file, { ...options, receiving: receiving.join(), leave_out: places.filter((index) => !take.includes(index)).join() });
  const done = ({ added, updated }) => (toast(`${added} added, ${updated} updated`), go("hospitals"));
  return html`<${Card} title="Preview" icon="search" hint="Nothing has changed yet. ${plural(rows_elsewhere, "row")} in other counties.">
    <${Form} initial=${{ take: places, receiving: [] }} submit="Import" onSubmit=${send} onDone=${done} onCancel=${() => go("hospitals")}>
      ${warnings.length > 0 && html`<${Banner} tone="warn" title="Check these"><ul>${warnings.map((note) => html`<li>${note.name && `${note.name}: `}${note.reason}</li>`)}</ul><//>`}
      <${ChoiceField} name="take" label="${plural(hospitals.length, "hospital")} in the county" multiple column
        options=${hospitals.map((each, index) => ({ value: index, label: each.name, hint: outcomeOf(each) }))} />
      ${offered.length > 0 && html`<${ChoiceField} name="receiving" label="EDs just over the county line" multiple options=${offered}
        hint="Tick those that take your patients. Near the line one of them may be the closest." />`}
      ${not_in_list.length > 0 && html`<p class="muted">Not in this list, and left as they are: ${not_in_list.join("; ")}.</p>`}
      ${skipped.length > 0 && html`<details><summary>${plural(skipped.length, "row")} skipped, and why</summary>
        <${Table} label="Skipped rows" rows=${skipped} rowKey=${where}
          columns=${[{ label: "Name", key: "name" }, { label: "Where", cell: where }, { label: "Why", key: "reason" }]} />
      </details>`}
    <//>
  <//>`;
}

export function ImportList() {
  const [state, setState] = useState({ options: {} });
  const [id, latest] = [useId(), useRef()];
  async function read(file, options) {
    const attempt = (latest.current = { file, options });
    const finish = (outcome) => latest.current === attempt && setState({ ...attempt, ...outcome });
    if (!file) return finish({});
    if (file.size > MAX_BYTES) return finish({ error: { message: "The file is too large: the limit is 25 MB.", fields: {} } });
    finish({ reading: true });
    await upload("hospital-lists/preview", file, options).then((preview) => finish({ preview }), (error) => finish({ error }));
  }
  const { file, options, reading, preview, error } = state;
  return html`<div class="stack">
    <${Card} title="Import a list" icon="upload" hint="HCAI's facility listing, HIFLD's hospitals, or your own sheet with Name, Latitude and Longitude."
      actions=${html`<${Button} icon="arrow-left" href="#/hospitals">Back<//>`}>
      <div class="field"><label for=${id}>File</label>
        <input id=${id} type="file" accept=".csv,.tsv,.txt,.xlsx,.geojson,.json" aria-describedby="${id}-note"
          onClick=${forgetChoice} onChange=${(event) => read(event.target.files[0], {})} />
        <small id="${id}-note" class="muted">CSV, TSV, xlsx or GeoJSON, up to 25 MB. What the agency has confirmed or edited is never overwritten.</small>
      </div>
      ${reading && html`<${Loading} label="Reading the list" />`}
      ${error && html`<${Banner} tone="danger" title=${error.message}><ul>${Object.values(error.fields).map((problem) => html`<li>${problem}</li>`)}</ul><//>`}
      ${file && !reading && html`<details><summary>Options for a list that is refused or misread</summary>
        <${Form} initial=${options} submit="Read it again" onSubmit=${(chosen) => read(file, chosen)}>
          <div class="grid">
            <${TextField} name="crs" label="Coordinate system" hint="For projected coordinates, such as EPSG:2226" />
            <${TextField} name="encoding" label="Text encoding" hint="Such as cp1252" />
          </div>
          <${SwitchField} name="skip_unplaced" label="Skip hospitals with no usable position" />
        <//>
      </details>`}
    <//>
    ${preview && html`<${Preview} file=${file} options=${options} preview=${preview} />`}
  </div>`;
}
