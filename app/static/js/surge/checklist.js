// A facility's checklists: each level's, with who did what and when.
import { api } from "../core/api.js";
import { when } from "../core/format.js";
import { useAction } from "../core/hooks.js";
import { classes, html, useState } from "../core/html.js";
import { recall, remember } from "../core/store.js";
import { Confirm } from "../ui/dialog.js";
import { TextField } from "../ui/fields.js";
import { Icon } from "../ui/icon.js";
import { Badge, Card } from "../ui/surface.js";
import { toast } from "../ui/toast.js";
import { inForce, itemsOf } from "./levels.js";

function Item({ text, mark, send }) {
  const [undoing, setUndoing] = useState(false);
  const { run, busy } = useAction(() => send(true).catch((error) => toast(error.message, "danger")));
  return html`<li>
    <button type="button" role="checkbox" class=${classes("check-item", mark && "done")} aria-checked=${String(Boolean(mark))} aria-disabled=${!send || null}
      aria-busy=${busy || null} onClick=${send && (mark ? () => setUndoing(true) : run)}>
      <span class="check-box">${busy ? html`<span class="spinner" />` : mark && html`<${Icon} name="check" />`}</span>
      <span>${text}${mark && html`<small>${mark.by}, ${when(mark.at)}</small>`}</span>
    </button>
    ${undoing && html`<${Confirm} title="Not done after all?" confirm="Mark as not done" action=${() => send(false)} onClose=${() => setUndoing(false)}><p>${text}</p><//>`}
  </li>`;
}

/** A list that is complete starts folded. It never folds under a finger. */
function Level({ name, items, send }) {
  const done = items.filter(({ mark }) => mark).length;
  const [open, setOpen] = useState(done < items.length);
  return html`<details class="checklist" open=${open} onToggle=${(event) => setOpen(event.target.open)}>
    <summary><b>${name}</b> <${Badge} tone=${done === items.length ? "good" : "neutral"}>${done} of ${items.length} done<//></summary>
    <ul>${items.map(({ item, text, mark }) => html`<${Item} key=${item} text=${text} mark=${mark} send=${send && ((done) => send(item, done))} />`)}</ul>
  </details>`;
}

/** @param {{surge: object, facility: {id: string, level: number}, works: boolean}} props */
export function Checklists({ surge, facility, works }) {
  const key = `surge.${surge.id}.${facility.id}.by`;
  const [by, setBy] = useState(() => recall(key, "sessionStorage") ?? "");
  const send = works ? (item, done) => api.post(`/facilities/${facility.id}/surge/checklist`, { item, done, by: by.trim() || undefined }) : null;
  return html`<${Card} aria-label="Checklists">
    ${works && facility.level > 0 && html`<div class="signed"><${TextField} label="Ticked by" placeholder="Your name or post (optional)" maxlength="120"
      value=${by} onChange=${(name) => (remember(key, name, "sessionStorage"), setBy(name))} /></div>`}
    ${inForce(facility.level).map((level) => html`<${Level} key=${level.level} name=${level.name} items=${itemsOf(surge, facility, level)} send=${send} />`)}
    ${facility.level === 0 && html`<p class="muted">No checklist is in force.</p>`}
  <//>`;
}
