// How far the notice has got, and no further than the server has said.
import { ms } from "../../core/clock.js";
import { signal } from "../../core/device.js";
import { useNow } from "../../core/hooks.js";
import { classes, html, useEffect, useRef } from "../../core/html.js";
import { useStore } from "../../core/store.js";
import { Icon } from "../../ui/icon.js";
import { Banner } from "../../ui/surface.js";
import { work } from "../device/work.js";

export const UNSENT_AFTER = 10_000;
const UNACKNOWLEDGED_AFTER = 60_000;
const STATES = ["Not sent", "Sent", "Shown at ED", "Acknowledged"];

/** Sounds when `key` becomes something new, but not for what was there when the screen opened. */
export function useSignal(key, tune) {
  const heard = useRef(key);
  useEffect(() => {
    if (key && key !== heard.current) signal(tune);
    heard.current = key;
  }, [key]);
}

export function Delivery({ trip }) {
  const [{ outbox }, now] = [useStore(work), useNow()];
  const isNotice = ({ subject, kind, body }) => subject === trip.id && (kind !== "step" || body.undo) && kind !== "update";
  const unsent = outbox.findLast(isNotice);
  const unheard = !trip.notified_at && (unsent || trip.undelivered);
  const reached = unheard ? 0 : trip.acknowledged_at ? 3 : trip.shown_at ? 2 : 1;
  const waited = now - ms(trip.notified_at ?? trip.aimed_at);
  // A notice that came so late that the server took it for history has rung no one.
  const overdue = trip.undelivered || trip.historic || waited >= (reached ? UNACKNOWLEDGED_AFTER : UNSENT_AFTER);
  const radio = !trip.arrived_at && reached < 3 && overdue;
  useSignal(radio && `radio ${reached > 0}`, "notice");
  useSignal(reached === 3 && `acknowledged ${trip.bed}`, "chime");
  return html`
    <ol class=${classes("delivery", ["danger", "info", "info", "good"][reached])} aria-label="Notice to the ED">
      ${STATES.map((state, index) => (index > 0 || reached === 0) && html`<li class=${classes(index > 0 && index <= reached && "done")}
        aria-current=${index === reached ? "step" : null}>${index <= reached && html`<${Icon} name=${index ? "check" : "x"} />`}${state}</li>`)}
    </ol>
    <p class="sr-only" role="status">Notice: ${STATES[reached]}</p>
    ${radio && html`<${Banner} tone="danger" icon="radio" loud title="Use the radio.">
      ${trip.name} ${reached && !trip.historic ? "has not acknowledged." : "has not been told."}<//>`}
    ${trip.bed && html`<p class="bed good"><${Icon} name="bed" /><span>Go to <strong>${trip.bed}</strong></span></p>`}`;
}
