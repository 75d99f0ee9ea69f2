import { now } from "../core/clock.js";
import { html } from "../core/html.js";
import { Button } from "../ui/button.js";
import { DateTimeField } from "../ui/fields.js";

/** An ISO time so many hours on. @param {number} hours */
export const hoursFromNow = (hours) => new Date(now() + hours * 3_600_000).toISOString();

/** A time in a Form, with the usual spans one press away. @param {{name: string, label: string, set: Function}} props */
export const LaterField = ({ set, ...field }) => html`<div class="stack tight">
  <${DateTimeField} ...${field} />
  <div class="row">
    ${[1, 2, 4, 12].map((hours) => html`<${Button} onClick=${() => set(field.name, hoursFromNow(hours))}>In ${hours} h<//>`)}
    ${!field.required && html`<${Button} onClick=${() => set(field.name, null)}>No time<//>`}
  </div>
</div>`;
