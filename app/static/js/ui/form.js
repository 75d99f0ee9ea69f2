import { now } from "../core/clock.js";
import { ago, words } from "../core/format.js";
import { useAction } from "../core/hooks.js";
import { createContext, html, useRef, useState } from "../core/html.js";
import { session } from "../core/session.js";
import { recall, remember } from "../core/store.js";
import { Button } from "./button.js";
import { Banner } from "./surface.js";
import { toast } from "./toast.js";

export const FormContext = createContext(null);

/** A tablet's page stays open for weeks, so older typing may be another shift's. */
const RECENT = 30 * 60_000;

/** 0 and false are values. @param {unknown} value */
export const isBlank = (value) => value == null || (typeof value === "string" && !value.trim());

/** @param {object} values @param {string} name such as "beds.icu" */
export const valueAt = (values, name) => name.split(".").reduce((inner, key) => inner?.[key], values);

function withValue(values, name, value) {
  const [key, ...rest] = name.split(".");
  const copy = Array.isArray(values) ? [...values] : { ...values };
  copy[key] = rest.length ? withValue(copy[key], rest.join("."), value) : value;
  return copy;
}

/** What is sent: `initial`, overlaid with the fields on screen. A blank one is left out, unless it was emptied. */
function collect(initial, values, fields) {
  return [...fields].reduce((body, [name, { blank = null }]) => {
    const value = valueAt(values, name);
    if (!isBlank(value)) return withValue(body, name, typeof value === "string" && blank === "" ? value.trim() : value);
    return valueAt(initial, name) === undefined ? body : withValue(body, name, blank);
  }, initial);
}

/** Fields inside it are bound by `name`. Enter checks the form and never sends it. What was typed outlives new
 * `initial` values and, with a `draft` name, a reload. Children may be a function of `(values, set)`, and `actions`
 * a function of `getBody`. An `onSubmit` that resolves to false leaves the form as it is.
 * @param {{initial?: object, onSubmit: (body: any) => Promise<unknown>, submit?: string, done?: string, danger?: boolean,
 *   onDone?: (result: any) => void, onCancel?: () => void, draft?: string, unavailable?: string, actions?: any}} props */
export function Form({ initial = {}, onSubmit, submit = "Save", done, onDone, onCancel, draft, danger, unavailable, actions, children }) {
  const draftKey = draft && `draft.${session.value.account?.id}.${session.value.county}.${draft}`;
  const [kept] = useState(() => draft && recall(draftKey, "sessionStorage"));
  const [edits, setEdits] = useState(kept?.edits ?? {});
  const [oldSince, setOldSince] = useState(now() - kept?.at > RECENT && kept.at);
  const [errors, setErrors] = useState({});
  const fields = useRef(new Map()).current;
  const element = useRef();
  const values = Object.entries(edits).reduce((all, [name, value]) => withValue(all, name, value), initial);

  const edit = (change) => setEdits((old) => {
    const next = change(old);
    if (draft) remember(draftKey, Object.keys(next).length ? { edits: next, at: oldSince || now() } : null, "sessionStorage");
    return next;
  });
  const startAfresh = () => (edit(() => ({})), setOldSince(false));
  function set(name, value) {
    const others = (entries) => Object.fromEntries(Object.entries(entries).filter(([key]) => key !== name));
    edit((old) => ({ ...others(old), [name]: value ?? null }));
    setErrors(others);
  }
  function check() {
    const found = {};
    for (const [name, { required, validate }] of fields) {
      const value = valueAt(values, name);
      const missing = required && (isBlank(value) || value === false || value.length === 0);
      const problem = missing ? "Needed" : !isBlank(value) && validate?.(value, values);
      if (problem) found[name] = problem;
    }
    setErrors(found);
    return Object.keys(found).length === 0;
  }
  const sending = useAction(async (body) => {
    const result = await onSubmit(body).catch((error) => {
      setErrors(error.fields ?? {});
      throw error;
    });
    if (result === false) return;
    startAfresh();
    if (done) toast(done);
    onDone?.(result);
  });
  async function send() {
    sending.reset();
    if (check() && (await sending.run(collect(initial, values, fields)))) return;
    setTimeout(() => element.current?.querySelector(".banner.danger")?.scrollIntoView({ block: "center" }));
  }
  function onKeyDown(event) {
    if (event.key !== "Enter" || !event.target.matches("input:not([type=file])")) return;
    event.preventDefault();
    check();
  }

  const problems = Object.entries(errors).map(([name, problem]) => html`<li>${fields.get(name)?.label ?? words(name)}: ${problem}</li>`);
  return html`<form ref=${element} class="form stack" novalidate onSubmit=${(event) => event.preventDefault()} onKeyDown=${onKeyDown}>
    ${oldSince && html`<${Banner} tone="warn" icon="clock" title="This was typed ${ago(oldSince)}."
      actions=${html`<${Button} onClick=${startAfresh}>Start afresh<//>`}>Check it before you send.<//>`}
    <${FormContext.Provider} value=${{ values, errors, set, fields }}>
      ${typeof children === "function" ? children(values, set) : children}
    <//>
    ${(sending.error || problems.length > 0) && html`<${Banner} tone="danger" title=${sending.error?.message ?? "Nothing was sent."}>
      ${problems.length > 0 && html`<ul>${problems}</ul>`}
    <//>`}
    <div class="actions">
      ${onCancel && html`<${Button} onClick=${() => onCancel()}>Cancel<//>`}
      ${typeof actions === "function" ? actions(() => collect(initial, values, fields)) : actions}
      <${Button} kind=${danger ? "danger" : "primary"} busy=${sending.busy} unavailable=${unavailable} onClick=${send}>${submit}<//>
    </div>
  </form>`;
}
