import { api } from "../core/api.js";
import { useFeed } from "../core/hooks.js";
import { html, useEffect } from "../core/html.js";
import { badges } from "../core/route.js";
import { useSoundFor } from "../core/sounds.js";
import { ActionButton } from "../ui/button.js";
import { Banner } from "../ui/surface.js";

/** Counts unacknowledged alerts on their tab. Other subjects have a banner of their own; a disaster has this one. */
export default function Waiting() {
  const waiting = useFeed("alerts?limit=25", ["alerts"]).data?.alerts.filter((alert) => !alert.acknowledged_at) ?? [];
  useEffect(() => badges.patch({ alerts: waiting.length }), [waiting.length]);
  const disasters = waiting.filter((alert) => alert.subject === "internal_disaster");
  useSoundFor(disasters.map(({ id }) => id), "alarm");
  return disasters.map((alert) => html`<${Banner}
    key=${alert.id} tone="danger" title=${`${alert.title}.`}
    actions=${html`<${ActionButton} action=${() => api.post(`alerts/${alert.id}/acknowledge`, {})}>Acknowledge<//>`}>${alert.body}<//>`);
}
