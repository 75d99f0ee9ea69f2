import { when } from "../core/format.js";
import { html } from "../core/html.js";
import { Badge, Banner } from "../ui/surface.js";

/** @typedef {{id: number, channel: string, recipient: string, state: string, try_at: ?string, error: ?string}} Delivery */

const STATES = {
  sent: ["good", "Sent"],
  queued: ["info", "Sending"],
  retrying: ["warn", "Will retry"],
  failed: ["danger", "Failed"],
  dropped: ["neutral", "No longer needed"],
  not_set_up: ["warn", "No email went out"],
};

/** What became of one message. @param {{delivery: Delivery, children?: unknown}} props */
export function DeliveryState({ delivery: { state, error, try_at: next }, children }) {
  const retrying = state === "queued" && error;
  const [tone, label] = STATES[retrying ? "retrying" : state];
  return html`<div class="row small">
    <${Badge} tone=${tone}>${label}${retrying && ` at ${when(next)}`}<//>
    <span>${children}</span>
    ${error && html`<span class="muted">${error}</span>`}
  </div>`;
}

export const NoEmail = () => html`<${Banner} tone="warn" icon="mail" title="No email goes out.">
  This server has no mail server set up (SMTP_URL). Alerts reach only screens, and devices with notifications on.
<//>`;
