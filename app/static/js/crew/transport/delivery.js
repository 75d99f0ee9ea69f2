// How far the notice has got, and no further than the server has said.
import { ms } from "../../core/clock.js";
import { useNow } from "../../core/hooks.js";
import { classes, html } from "../../core/html.js";
import { useSoundForNew } from "../../core/sounds.js";
import { useStore } from "../../core/store.js";
import { Icon } from "../../ui/icon.js";
import { Banner } from "../../ui/surface.js";
import { work } from "../device/work.js";

export const UNSENT_AFTER = 10_000;
const UNACKNOWLEDGED_AFTER = 60_000;
const STATES = ["Not sent", "Sent", "Shown at ED", "Acknowledged"];

/** `reached` is a place in STATES. `radio` is why the crew must use it, if they must. */
function useDelivery(trip) {
  const [{ outbox }, now] = [useStore(work), useNow()];
  const isNotice = ({ subject, kind, body }) => subject === trip.id && (kind !== "step" || body.undo) && kind !== "update";
  const unheard = !trip.notified_at && (outbox.some(isNotice) || trip.undelivered);
  const reached = unheard ? 0 : trip.acknowledged_at ? 3 : trip.shown_at ? 2 : 1;
  const waited = now - ms(trip.notified_at ?? trip.aimed_at);
  // A notice that came so late that the server took it for history has rung no one.
  const overdue = trip.undelivered || trip.historic || waited >= (reached ? UNACKNOWLEDGED_AFTER : UNSENT_AFTER);
  const why = `${trip.name} ${reached && !trip.historic ? "has not acknowledged." : "has not been told."}`;
  return { reached, radio: !trip.arrived_at && reached < 3 && overdue && why };
}

const UseRadio = ({ why }) => why && html`<${Banner} tone="danger" icon="radio" loud title="Use the radio.">${why}<//>`;

/** Sounds on every tab, and speaks for the transport's own screen while that is `hidden`.
 * @param {{trip: import("./trip.js").Trip, hidden: boolean}} props */
export function DeliveryNotice({ trip, hidden }) {
  const { reached, radio } = useDelivery(trip);
  useSoundForNew([radio], "notice");
  useSoundForNew([reached === 3 && `acknowledged ${trip.bed}`], "chime");
  return hidden && html`<${UseRadio} why=${radio} />`;
}

/** @param {{trip: import("./trip.js").Trip}} props */
export function Delivery({ trip }) {
  const { reached, radio } = useDelivery(trip);
  return html`
    <ol class=${classes("delivery", ["danger", "info", "info", "good"][reached])} aria-label="Notice to the ED">
      ${STATES.map((state, index) => (index > 0 || reached === 0) && html`<li class=${classes(index > 0 && index <= reached && "done")}
        aria-current=${index === reached ? "step" : null}>${index <= reached && html`<${Icon} name=${index ? "check" : "x"} />`}${state}</li>`)}
    </ol>
    <p class="sr-only" role="status">Notice: ${STATES[reached]}</p>
    <${UseRadio} why=${radio} />
    ${trip.bed && html`<p class="bed good"><${Icon} name="bed" /><span>Go to <strong>${trip.bed}</strong></span></p>`}`;
}
