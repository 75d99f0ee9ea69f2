import { useAction } from "../core/hooks.js";
import { classes, html, useId, useLayoutEffect, useRef, useState } from "../core/html.js";
import { createStore, useStore } from "../core/store.js";
import { Button } from "./button.js";
import { ErrorState } from "./states.js";
import { toast } from "./toast.js";

/** What must be seen even while a dialog covers the screen, such as a new stroke alert. */
export const urgent = createStore(null);

/** Open for as long as it is rendered. @param {{title: any, onClose: () => void, wide?: boolean}} props */
export function Dialog({ title, onClose, wide, children }) {
  const [ref, id] = [useRef(), useId()];
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog.showModal();
    (dialog.querySelector("[autofocus]") ?? dialog).focus();
    return () => dialog.close();
  }, []);
  // Escape and Android's back button close it natively, also when `onClose` keeps it, as a form with a bad figure does.
  const stayOpen = () => ref.current?.isConnected && !ref.current.open && ref.current.showModal();
  return html`<dialog ref=${ref} class=${classes("dialog", wide && "wide")} aria-labelledby=${id} tabindex="-1"
    onCancel=${(event) => event.target === ref.current && onClose()} onClose=${stayOpen}>
    <div class="urgent">${useStore(urgent)}</div>
    <header><h2 id=${id} class="grow">${title}</h2><${Button} kind="quiet" icon="x" label="Close" onClick=${() => onClose()} /></header>
    <div class="stack">${children}</div>
  </dialog>`;
}

/** A button and the dialog that it opens; `children(close)` is the dialog's content.
 * @param {{text: any, title?: any, wide?: boolean, children: (close: () => void) => any}} props */
export function DialogButton({ text, title = text, wide, children, ...button }) {
  const [open, setOpen] = useState(false);
  const close = () => setOpen(false);
  return html`<${Button} ...${button} onClick=${() => setOpen(true)}>${text}<//>
    ${open && html`<${Dialog} title=${title} wide=${wide} onClose=${close}>${children(close)}<//>`}`;
}

/** Says what will happen, and closes only when the server has done it.
 * @param {{title: any, effects?: any[], confirm: string, action: () => Promise<unknown>, done?: string, danger?: boolean, onClose: () => void}} props */
export function Confirm({ title, effects = [], confirm, action, done, danger, onClose, children }) {
  const { run, busy, error } = useAction(async () => {
    await action();
    if (done) toast(done);
    onClose();
  });
  return html`<${Dialog} title=${title} onClose=${onClose}>
    ${children}
    ${effects.length > 0 && html`<div class="effects">
      <h3 class="eyebrow">What will happen</h3>
      <ul>${effects.filter(Boolean).map((effect) => html`<li>${effect}</li>`)}</ul>
    </div>`}
    <${ErrorState} error=${error} />
    <div class="actions">
      <${Button} onClick=${() => onClose()}>Back<//>
      <${Button} kind=${danger ? "danger" : "primary"} busy=${busy} onClick=${run}>${confirm}<//>
    </div>
  <//>`;
}

/** A button that opens a Confirm.
 * @param {{text?: string, kind?: string, icon?: string, big?: boolean, label?: string, unavailable?: string} & Partial<Parameters<typeof Confirm>[0]>} props */
export function ConfirmButton({ text, kind, icon, big, label, unavailable, ...confirm }) {
  const [open, setOpen] = useState(false);
  return html`<${Button} ...${{ kind, icon, big, label, unavailable }} onClick=${() => setOpen(true)}>${text}<//>
    ${open && html`<${Confirm} title=${text} confirm=${text} ...${confirm} onClose=${() => setOpen(false)} />`}`;
}
