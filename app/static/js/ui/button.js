import { linkUrl } from "../core/api.js";
import { useAction } from "../core/hooks.js";
import { classes, html, useId } from "../core/html.js";
import { Icon } from "./icon.js";
import { toast } from "./toast.js";

/** `kind` is primary, danger or quiet. `unavailable` is the reason why it cannot be used, shown beneath it.
 * `label` names a button that has only an icon.
 * @param {{kind?: string, icon?: string, label?: string, big?: boolean, busy?: boolean, unavailable?: string, href?: string}} props */
export function Button({ kind, icon, label, big, busy, unavailable, onClick, class: extra, children, ...rest }) {
  const id = useId();
  const Tag = rest.href ? "a" : "button";
  const button = html`<${Tag} type=${rest.href ? null : "button"} class=${classes("button", kind, big && "big", extra)}
    aria-label=${label} title=${label} aria-busy=${busy || null} aria-disabled=${unavailable ? true : null}
    aria-describedby=${unavailable ? id : null} onClick=${unavailable || busy ? (event) => event.preventDefault() : onClick}
    ...${rest}>${icon && html`<${Icon} name=${icon} />`}${children}<//>`;
  return unavailable ? html`<span class="unavailable">${button}<small id=${id}>${unavailable}</small></span>` : button;
}

/** A button that sends: busy meanwhile, then a toast with `done` or the error.
 * @param {{action: () => Promise<unknown>, done?: string}} props */
export function ActionButton({ action, done, ...rest }) {
  const { run, busy } = useAction(async () => {
    try {
      await action();
    } catch (error) {
      toast(error.message, "danger");
      throw error;
    }
    if (done) toast(done);
  });
  return html`<${Button} ...${rest} busy=${busy} onClick=${run} />`;
}

/** @param {{path: string}} props an API path */
export const Download = ({ path, ...rest }) => html`<${Button} icon="download" href=${linkUrl(path)} download="" ...${rest} />`;
