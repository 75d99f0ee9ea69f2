// The one list of what is due, for whoever owes it.
import { api } from "../core/api.js";
import { ms } from "../core/clock.js";
import { duration, when } from "../core/format.js";
import { useFeed, useMinute, useNow, useSession } from "../core/hooks.js";
import { html, loadStyles, useEffect } from "../core/html.js";
import { badges } from "../core/route.js";
import { Button } from "../ui/button.js";
import { ConfirmButton } from "../ui/dialog.js";
import { Feed } from "../ui/states.js";
import { HospitalStatus } from "../ui/status.js";
import { Badge, Card } from "../ui/surface.js";
import { DisasterUpdate } from "./disasters.js";
import { RecordCall } from "./outages.js";

const SOON = 30 * 60_000;
loadStyles("css/duties.css");

/** A duty can come due with nothing announced, at midnight say, so the list is also fetched each minute.
 * @param {{badge?: boolean}} [options] `badge` puts the count on the tab */
export function useDuties({ badge = false } = {}) {
  const [{ facility }, minute] = [useSession().account, useMinute()];
  const feed = useFeed("duties", ["duties", ...["duty", "statuses"].map((topic) => (facility ? `${topic}:${facility}` : topic))]);
  useEffect(() => void (feed.data && feed.reload()), [minute]);
  const count = feed.data?.duties.length;
  useEffect(() => void (badge && badges.patch({ duties: count })), [count]);
  return feed;
}

/** @param {{duty: {due_at: string}}} props */
export function Deadline({ duty: { due_at } }) {
  const left = ms(due_at) - useNow(5000);
  if (left < 0) return html`<${Badge} tone="danger" icon="alert">Overdue by ${duration(Math.max(60_000, -left))}<//>`;
  return html`<${Badge} tone=${left < SOON ? "warn" : "neutral"} icon="clock">Due ${when(due_at)}<//>`;
}

const ConfirmStatus = ({ duty }) => html`<${ConfirmButton} text="Confirm" title=${duty.title} confirm="This is right" done="Confirmed"
  action=${() => api.post(`/facilities/${duty.facility}/confirmation`)}>
  <p>The board shows ${duty.facility_name} as:</p>
  <p><${HospitalStatus} hospital=${duty.facility} times /></p>
  <p class="muted">If the status or the surge level has changed, go back and change it first.</p>
<//>`;

/** Does the duty in place where that is short, and otherwise leads to its tab. The county can enter the short ones
 * for a hospital that phones them in. @param {{duty: object}} props */
export function DutyAction({ duty }) {
  const { account } = useSession();
  const own = duty.facility === account.facility;
  if (!own && !["desk", "coordinator"].includes(account.role)) return null;
  if (duty.kind === "confirmation") return html`<${ConfirmStatus} duty=${duty} />`;
  if (duty.kind === "disaster_update") return html`<${DisasterUpdate} hospital=${duty.facility} />`;
  if (duty.kind === "outage_call") return html`<${RecordCall} hospital=${duty.facility} outage=${duty.key.split(":")[1]} />`;
  return own && duty.link && html`<${Button} href="#/${duty.link}" aria-label="Open: ${duty.title}">Open<//>`;
}

export function DueCard() {
  return html`<${Card} title="Due" icon="clipboard" class="due"><${Feed} feed=${useDuties()}>${({ duties }) => duties.length === 0
    ? html`<p class="muted">Nothing is due.</p>`
    : html`<ul class="list">${duties.map((duty) => html`<li key=${duty.kind === "confirmation" ? duty.kind : duty.key} class="row">
        <div class="grow"><b>${duty.title}</b><p class="muted small">${duty.detail}</p><${Deadline} duty=${duty} /></div>
        <${DutyAction} duty=${duty} />
      </li>`)}</ul>`}<//><//>`;
}
