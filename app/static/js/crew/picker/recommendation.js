// One recommendation and why; then the alternatives, and the closer hospitals that were passed over.
import { ago } from "../../core/format.js";
import { classes, html, useMemo } from "../../core/html.js";
import { policy } from "../../core/live.js";
import { CountyNotice } from "../../geo/county-notice.js";
import { Icon } from "../../ui/icon.js";
import { Badge } from "../../ui/surface.js";
import { Tile } from "../controls.js";
import { isAtScene } from "../device/dispatch.js";
import { useNextFrame } from "../frames.js";
import { Findings, Load, Minutes, Option, PolicyNotices, Standing, wholeMinutes } from "./options.js";

/** @typedef {import("./answer.js").Answer} Answer */

const more = (minutes) => (minutes < 0.5 ? "under 1 min" : `${Math.round(minutes)} min`);

/** The policy's sections for what the sentence says of the hospitals passed over, or else for choosing the closest.
 * A route's sentence ends with its own. @param {Answer} answer */
function citesOf({ why, route, passed_over, option }) {
  const named = passed_over.map(option).filter(({ name }) => why.includes(`: ${name} `));
  const cites = named.flatMap(({ reasons, warnings }) => (reasons.length ? reasons : warnings).map(({ cite }) => cite));
  return [...new Set(cites.length || route ? cites : [policy.value.destination.choice.cite])].filter((cite) => !why.includes(cite)).join("; ");
}

/** `doubtful`: the position is coarse or old. @param {{answer: Answer, doubtful?: unknown, cautions?: any, question?: any}} props */
export function Recommendation({ answer, doubtful, cautions, question }) {
  const [best, closest] = [answer.option(answer.recommended), answer.option(answer.closest)];
  const routed = answer.mode === "county_routing";
  if (answer.far) {
    return html`<section class="answer danger" aria-label="Recommendation"><h2>Where are you?</h2>
      <p class="why" role="alert">${answer.why} If it is wrong, choose a place by hand.</p></section>`;
  }
  if (!best) return html`<section class="answer danger" aria-label="Recommendation"><h2>No hospital is open</h2><p class="why">${answer.why}</p></section>`;
  const from = answer.position.name;
  return html`<section class=${classes("answer", answer.fallback ? "danger" : best.warnings.length || routed || doubtful ? "warn" : "good")} aria-label="Recommendation">
    <h2 aria-live="polite">${routed ? "County routing" : best.name}</h2>
    ${routed ? html`<div class="cautions">${cautions}</div><p class="why">The county gives the destination. By the usual rules it would be ${best.name}, ${wholeMinutes(best.minutes)} min.</p>` : html`
      <p class="line">
        <${Minutes} answer=${answer} option=${best} />
        ${answer.fallback && html`<${Badge} tone="danger" icon="radio" loud>Fallback<//>`}
        <${Standing} answer=${answer} option=${best} />
      </p>
      <div class="cautions">${cautions}</div>
      ${question}
      <p class="why">${answer.why} <small class="muted">${citesOf(answer)}</small></p>
      <${Findings} findings=${best.reasons} />
      <${Findings} findings=${best.warnings} prefix="Warning: " />`}
    ${routed && question}
    <${PolicyNotices} notices=${answer.notices} />
    <p class="small muted">
      ${best !== closest && !routed && `Closest ED: ${closest.name}, ${more(answer.extra_minutes)} nearer. `}
      ${from && `From ${from}, ${isAtScene() ? "sent by dispatch" : "chosen by hand"}. `}
      ${!routed && html`<${Load} hospital=${best.hospital} />`}
    </p>
    <${CountyNotice} position=${answer.position} recommended=${answer.hospital(best.hospital)} />
  </section>`;
}

/** The key that opens the whole list. It names the two alternatives, for which a small screen has no other room.
 * They follow the answer by a frame, as the list below it does.
 * @param {{answer: Answer, places: number, onClick: () => void}} props */
export function Alternatives({ answer: latest, places, onClick }) {
  const answer = useNextFrame(latest);
  return useMemo(() => hospitalsKey(answer, places, onClick), [answer, places]);
}

function hospitalsKey(answer, places, onClick) {
  const options = answer.mode === "crew" ? answer.alternatives.map(answer.option) : [];
  const width = { "grid-column": `span ${places}` };
  if (!options.length) return html`<${Tile} class="plain" style=${width} icon="hospital" onClick=${onClick}>Hospitals<//>`;
  return html`<${Tile} class=${classes("plain others", places === 1 && "narrow")} style=${width} onClick=${onClick} hint=${options.map(({ name, minutes, accepts, warnings }) => html`<span>
    ${(!accepts || warnings.length > 0) && html`<${Icon} name=${accepts ? "advisory" : "x"} /><span class="sr-only">${accepts ? "With a warning" : "Turns away"}: </span>`}
    <span class="grow">${name}</span> <b class=${places === 1 ? "sr-only" : null}>${wholeMinutes(minutes)} min</b> </span>`)}>Hospitals${places > 1 && html`<${Icon} name="chevron-right" />`}<//>`;
}

/** What to call each hospital that the answer singles out, in the order in which to offer them.
 * @param {Answer} answer @returns {[string, string][]} */
export function singledOut(answer) {
  const best = answer.option(answer.recommended);
  const extra = (id) => answer.option(id).minutes - best.minutes;
  const away = answer.nearest_accepting?.hospital;
  const age = away && answer.statusFrom(away);
  const named = [
    away && [away, `Nearest that would accept${age ? `, as of ${ago(age)}` : ""}`],
    ...answer.alternatives.map((id) => [id, `Alternative, ${more(Math.abs(extra(id)))} ${extra(id) < 0 ? "nearer" : "farther"}`]),
    ...answer.passed_over.map((id) => [id, id === answer.closest ? "Closest ED, passed over" : "Closer, passed over"]),
  ];
  return named.filter((pair, index) => pair && named.findIndex((other) => other?.[0] === pair[0]) === index);
}

/** @param {{answer: Answer, onPick: (id: string) => void}} props */
export const Others = ({ answer, onPick }) => html`<section class="stack" aria-label="Alternatives and closer hospitals">
  ${singledOut(answer).map(([id, note]) => html`<${Option} key=${id} answer=${answer} option=${answer.option(id)} note=${note} onPick=${onPick} />`)}
</section>`;
