import { ms } from "../core/clock.js";
import { signal } from "../core/device.js";
import { usePolicy } from "../core/hooks.js";
import { html, useEffect, useState } from "../core/html.js";
import { badges, go, useRoute } from "../core/route.js";
import { recall, remember } from "../core/store.js";
import { ActionButton, Button } from "../ui/button.js";
import { Banner } from "../ui/surface.js";
import { levelName, progress, toneOf, useSurge } from "./levels.js";
import { acknowledge } from "./notice.js";
import { asked } from "./requests.js";

const SOUND_EVERY = 30_000;
const SEEN = "surge.answers-seen";

/** Sounds until it is acknowledged, which leads to the checklist. */
function Unacknowledged({ facility }) {
  const [{ id, level, drill, title, message }, { notice }] = [facility.notice, usePolicy().surge];
  useEffect(() => {
    signal(level ? "alarm" : "notice");
    const timer = level && setInterval(() => signal("alarm"), SOUND_EVERY);
    return () => clearInterval(timer);
  }, [id]);
  return html`<${Banner} loud icon="megaphone" tone=${drill ? "drill" : level ? "danger" : "good"} title="${drill ? "Drill. " : ""}${notice}: ${levelName(level)}."
    actions=${html`<${ActionButton} key=${id} action=${() => acknowledge(facility).then(() => go("surge"))}>Acknowledge<//>`}>${title}. ${message}<//>`;
}

/** The operations center's answers to requests, each said until someone has seen it. */
function Answers({ requests }) {
  const [seen, setSeen] = useState(() => recall(SEEN) ?? 0);
  const fresh = requests.filter(({ state, changed_at }) => ["filled", "declined"].includes(state) && ms(changed_at) > seen);
  const newest = Math.max(0, ...fresh.map(({ changed_at }) => ms(changed_at)));
  useEffect(() => void (newest && signal("notice")), [newest]);
  return fresh.length > 0 && html`<${Banner} icon="clipboard" tone=${fresh.some(({ state }) => state === "declined") ? "warn" : "info"}
    actions=${html`<${Button} onClick=${() => (remember(SEEN, newest), setSeen(newest))}>Got it<//>`}>
    ${fresh.map((request) => html`<p key=${request.id}><b>${request.state === "filled" ? "On its way" : "Declined"}: ${asked(request)}.</b> ${request.answer}</p>`)}<//>`;
}

export default function SurgeNotices() {
  const [{ data: state }, [tab]] = [useSurge(), useRoute()];
  const [facility, surge] = [state?.facilities[0], state?.surge];
  const { done, of } = surge && facility ? progress(surge, facility) : { done: 0, of: 0 };
  useEffect(() => badges.patch({ surge: of - done }), [of - done]);
  if (!facility) return null;
  const waiting = facility.notice && !facility.notice.acknowledged_at;
  return html`${waiting && html`<${Unacknowledged} facility=${facility} />`}
    ${!waiting && facility.level > 0 && tab !== "surge" && html`<${Banner} icon="activity" tone=${surge.drill ? "drill" : toneOf(facility.level)}
      title="${surge.drill ? "Drill, " : ""}${levelName(facility.level)}: ${surge.title}." actions=${html`<${Button} href="#/surge">Checklist<//>`}>${done} of ${of} done.<//>`}
    ${surge && html`<${Answers} requests=${surge.requests} />`}`;
}
