// Single-key shortcuts. They can be turned off (WCAG 2.1.4), and never act from a field or behind a dialog.
import { html, useLayoutEffect, useRef, useState } from "../core/html.js";
import { go } from "../core/route.js";
import { createStore, recall, remember, useStore } from "../core/store.js";
import { Button } from "../ui/button.js";
import { Dialog } from "../ui/dialog.js";
import { SwitchField } from "../ui/fields.js";
import { Table } from "../ui/table.js";

const enabled = createStore(recall("shortcuts") ?? true);

const KEYS = [
  ["A", "Assign the selected request to its suggestion"],
  ["H", "Choose a hospital for it, or reassign it; then 1 to 9 and 0"],
  ["C", "The crew has confirmed by radio"],
  ["X", "Cancel the request"],
  ["J K ↓ ↑", "Select the next or previous request"],
  ["R", "Enter a request that came by radio"],
  ["S", "Put away the news of an incident"],
  ["Q I O M", "Go to the queue, incidents, orders or messages"],
  ["Ctrl Enter", "Send the open form, or confirm"],
  ["?", "This list"],
];

/** @param {Record<string, () => void>} actions by lower-case key @param {{inDialog?: boolean}} [options] */
export function useKeys(actions, { inDialog = false } = {}) {
  const latest = useRef();
  latest.current = actions;
  useLayoutEffect(() => {
    function onKeyDown(event) {
      const action = latest.current[event.key?.toLowerCase()];
      const moves = /^(j|k|Arrow.*)$/.test(event.key);
      if (!action || !enabled.value || event.ctrlKey || event.metaKey || event.altKey || (event.repeat && !moves)) return;
      if (document.querySelectorAll("dialog[open]").length !== Number(inDialog)) return;
      if (event.target.closest?.("input:not([type=checkbox], [type=radio]), select, textarea")) return;
      if (event.key.startsWith("Arrow") && event.target.closest?.(".map, .table, input")) return;
      event.preventDefault();
      action();
    }
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, []);
}

// Enter alone never sends a form.
addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey) || event.repeat) return;
  const send = [...(event.target.closest?.("form, dialog")?.querySelectorAll(".actions > .button:is(.primary, .danger)") ?? [])].at(-1);
  if (send) event.preventDefault();
  send?.click();
});

/** Drawn by the stylesheet, so that it is no part of its button's label. @param {{children: string}} props */
export const Key = ({ children }) => useStore(enabled) && html`<kbd aria-hidden="true" data-key=${children} />`;

export function Shortcuts() {
  const [[open, setOpen], on] = [useState(false), useStore(enabled)];
  useKeys({ "?": () => setOpen(true), q: () => go(""), i: () => go("incidents"), o: () => go("orders"), m: () => go("messages") });
  return html`<${Button} kind="quiet" onClick=${() => setOpen(true)}>Keys <${Key}>?<//><//>
    ${open && html`<${Dialog} title="Keys" onClose=${() => setOpen(false)}>
      <${Table} label="Shortcuts" rows=${KEYS} rowKey=${([keys]) => keys} columns=${[
        { label: "Key", cell: ([keys]) => html`<span class="nowrap">${keys.split(" ").map((key) => html`<kbd>${key}</kbd> `)}</span>` },
        { label: "What it does", cell: ([, what]) => what },
      ]} />
      <${SwitchField} label="Use single-key shortcuts" value=${on} onChange=${(value) => (remember("shortcuts", value), enabled.set(value))} />
    <//>`}`;
}
