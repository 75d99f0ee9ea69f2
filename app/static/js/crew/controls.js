// Controls for a gloved thumb in a moving vehicle.
import { classes, html, useLayoutEffect, useMemo, useRef } from "../core/html.js";
import { createStore, useStore } from "../core/store.js";
import { Button } from "../ui/button.js";
import { Dialog } from "../ui/dialog.js";
import { Icon } from "../ui/icon.js";
import { Panel } from "../ui/panel.js";

const wide = matchMedia("(min-width: 768px) and (min-height: 560px)");
/** Whether this is a tablet. css/crew.css asks the same. */
export const isWide = createStore(wide.matches);
wide.addEventListener("change", () => isWide.set(wide.matches));

const holds = createStore(0);

/** Ignores whatever sends for a moment: what is under the thumb has just changed, and a second tap was not meant for it.
 * @param {number} [span] milliseconds */
export function hold(span = 1000) {
  holds.set(holds.value + 1);
  setTimeout(() => holds.set(holds.value - 1), span);
}

const checking = createStore(false);

/** Shows at once that a tap was taken, and ignores others until a moment after the screen has moved on.
 * @param {Promise<unknown>} check */
export async function whileChecking(check) {
  checking.set(true);
  await check;
  checking.set(false);
  hold();
}

/** The props of a button that sends. @param {() => unknown} action */
export function useSending(action) {
  const onClick = () => holds.value || checking.value || (hold(), action());
  return { onClick, "aria-disabled": useStore(holds) > 0 || null, "data-sends": "" };
}

/** @param {{action: () => unknown}} props */
export const SendButton = ({ action, ...rest }) => html`<${Button} ...${rest} ...${useSending(action)} />`;

/** The screen's one main action. @param {{action: () => unknown, detail?: any, kind?: string}} props */
export function MainAction({ children, detail, kind = "primary", ...rest }) {
  const busy = useStore(checking);
  return html`<${SendButton} big kind=${kind} class="main-action" aria-busy=${busy || null} ...${rest}>
    <span>${busy ? "Checking the board…" : children}</span> ${detail && html`<small>${detail}</small>`}<//>`;
}

/** `on` makes it a toggle. @param {{icon?: string, hint?: any, on?: boolean, href?: string}} props */
export function Tile({ icon, hint, on, class: extra, children, ...rest }) {
  const state = rest.role ? { "aria-checked": on } : { "aria-pressed": on };
  return html`<${Button} class=${classes("tile", extra)} ...${state} ...${rest}>
    ${icon && html`<${Icon} name=${icon} />`}<span>${children}</span> ${hint && html`<small>${hint}</small>`}
  <//>`;
}

/** A tile with plain words, drawn again only when its look changes, which keeps a tap quick on a slow phone.
 * `onPress` is called when a finger lands on it. @param {{onClick: () => void, onPress?: () => void}} props */
export function Key({ onClick, onPress, ...look }) {
  const latest = useRef();
  latest.current = { onClick, onPress };
  return useMemo(() => html`<${Tile} ...${look} onClick=${() => latest.current.onClick()}
    onPointerDown=${() => latest.current.onPress?.()} />`, Object.values(look));
}

/** A dialog at the bottom of the screen, where the thumb is. @param {{title: any, onClose: () => void}} props */
export function Sheet(props) {
  useLayoutEffect(() => () => hold(400), []);
  return html`<${Dialog} ...${props} />`;
}

/** A part that most calls never need, loaded when it is shown. @param {{module: string, label: string}} props */
export const Later = ({ module, label, ...props }) => html`<${Panel} key=${module} panel=${{ module: `js/crew/${module}`, label }} ...${props} />`;
