import { html, useState } from "../core/html.js";
import { DialogButton } from "./dialog.js";
import { Form } from "./form.js";

function Opened({ initial, ...form }) {
  const [values] = useState(() => initial?.());
  return html`<${Form} ...${form} initial=${values} />`;
}

/** A button that opens a form in a dialog, which closes once the server has taken it. Other props go to the button.
 * `initial` is a function, so that a default such as a time is worked out once, when the dialog opens.
 * @param {{text: string, submit?: string, done?: string, draft?: string, danger?: boolean, initial?: () => object,
 *   onSubmit: (body: any) => Promise<unknown>, onDone?: (result: any) => void}} props */
export function FormButton({ submit, done, draft, danger, initial, onSubmit, onDone, children, ...button }) {
  return html`<${DialogButton} ...${button}>${(close) => html`<${Opened} ...${{ done, draft, danger, initial, onSubmit }}
    submit=${submit ?? button.text} onCancel=${close} onDone=${(result) => (close(), onDone?.(result))}>${children}<//>`}<//>`;
}
