import { time } from "../core/format.js";
import { html } from "../core/html.js";
import { Badge } from "../ui/surface.js";

/** Who has acknowledged, and who has not. @param {{of: {acknowledged: {name: string, at: string}[], not_acknowledged: string[]}}} props */
export function Roll({ of: { acknowledged, not_acknowledged } }) {
  return html`<details class="roll">
    <summary>${acknowledged.length} of ${acknowledged.length + not_acknowledged.length} acknowledged</summary>
    <div class="statuses">
      ${not_acknowledged.map((name) => html`<${Badge} tone="warn" icon="clock">${name} <small>not yet</small><//>`)}
      ${acknowledged.map(({ name, at }) => html`<${Badge} tone="good" icon="check">${name} <small>${time(at)}</small><//>`)}
    </div>
  </details>`;
}
