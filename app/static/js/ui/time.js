import { ms } from "../core/clock.js";
import { ago, stopwatch } from "../core/format.js";
import { useNow } from "../core/hooks.js";
import { classes, html } from "../core/html.js";

/** Time left, by the server's clock. Past it, `over` and the time since. @param {{until: string | number, over?: string}} props */
export function Countdown({ until, over = "over by" }) {
  const left = ms(until) - useNow();
  return html`<span class=${classes("timer", left < 0 && "late")} role="timer">
    ${left < 0 ? `${over} ${stopwatch(-left)}` : stopwatch(left + 999)}
  </span>`;
}

/** Time since; marked once past `limit` minutes. @param {{since: string | number, limit?: number}} props */
export function Timer({ since, limit }) {
  const elapsed = useNow() - ms(since);
  const late = limit != null && elapsed > limit * 60_000;
  return html`<span class=${classes("timer", late && "late")} role="timer">
    ${stopwatch(elapsed)}${late && html` <small>over ${limit} min</small>`}
  </span>`;
}

/** "12 min ago", kept current. @param {{at: string | number}} props */
export function Ago({ at }) {
  useNow(5000);
  return ago(at);
}
