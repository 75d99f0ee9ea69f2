import { api } from "../core/api.js";
import { html } from "../core/html.js";
import { TextField } from "../ui/fields.js";
import { Form } from "../ui/form.js";

const SHORTEST_PASSWORD = 12;

/** @param {Partial<import("../ui/field.js").FieldProps>} props */
export const EmailField = (props) => html`<${TextField} name="email" label="Email" type="email" autocomplete="username" required
  validate=${(value) => !/^\S+@\S+$/.test(value.trim()) && "Enter an email address"} ...${props} />`;

/** @param {Partial<import("../ui/field.js").FieldProps>} props */
export const CodeField = (props) => html`<${TextField} name="code" class="code" autocapitalize="characters" spellcheck=${false}
  placeholder="XXXX-XXXX-XXXX" required ...${props} />`;

/** `again` is only for catching a slip: leave it out of what is sent, with `withoutRepeat`. */
export const NewPasswordFields = () => html`
  <${TextField} name="password" label="New password" type="password" autocomplete="new-password" required
    hint="At least ${SHORTEST_PASSWORD} characters. A few unrelated words make a good one."
    validate=${(value) => value.length < SHORTEST_PASSWORD && `At least ${SHORTEST_PASSWORD} characters`} />
  <${TextField} name="again" label="The same again" type="password" autocomplete="new-password" required
    validate=${(value, values) => value !== values.password && "The two passwords differ"} />`;

/** @param {object} body */
export const withoutRepeat = (body) => ({ ...body, again: undefined });

/** Asks for an authenticator's code, first showing how to set one up if the challenge offers that.
 * @param {{challenge: {ticket: string, set_up?: object}, onDone: (answer: object) => void, onCancel: () => void}} props */
export function SecondFactorForm({ challenge: { ticket, set_up: offer }, onDone, onCancel }) {
  return html`<${Form} submit="Verify" initial=${{ ticket }} onSubmit=${(body) => api.post("/sign-in/second-factor", body)} onDone=${onDone} onCancel=${onCancel}>
    ${offer && html`<p>Scan this with an authenticator app on your phone, or type the key into it.</p>
      <figure class="qr"><img src=${offer.qr} alt="QR code for an authenticator app" />
        <figcaption><code>${offer.secret.replace(/(.{4})(?=.)/g, "$1 ")}</code></figcaption></figure>`}
    <${TextField} name="code" label="Six-digit code from the app" class="code" inputmode="numeric" autocomplete="one-time-code" required />
  <//>`;
}
