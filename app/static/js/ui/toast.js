import { html, useEffect, useRef } from "../core/html.js";
import { createStore, useStore } from "../core/store.js";
import { Icon } from "./icon.js";

const toasts = createStore([]);

/** Says that something is done, once the server has said so. @param {string} text @param {"good" | "danger"} [tone] */
export function toast(text, tone = "good") {
  const entry = { text, tone };
  toasts.set([...toasts.value.filter((other) => other.text !== text).slice(-2), entry]);
  setTimeout(() => toasts.set(toasts.value.filter((other) => other !== entry)), tone === "good" ? 4000 : 10_000);
}

export function Toasts() {
  const [shown, element] = [useStore(toasts), useRef()];
  // Only the top layer is above an open dialog, and there the last to be shown wins.
  useEffect(() => void [false, true].forEach((open) => element.current.togglePopover?.(open)), [shown]);
  return html`<div ref=${element} class="toasts" role="status" popover="manual">${shown.map(({ text, tone }) =>
    html`<p key=${text} class="toast ${tone}"><${Icon} name=${tone === "good" ? "check" : "alert"} />${text}</p>`)}</div>`;
}
