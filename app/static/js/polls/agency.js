import { api } from "../core/api.js";
import { ms, now } from "../core/clock.js";
import { ago, dateTime, words } from "../core/format.js";
import { useBoard, useFeed, useNow, usePolicy, useSession } from "../core/hooks.js";
import { html } from "../core/html.js";
import { go } from "../core/route.js";
import { query } from "../core/session.js";
import { useRefusal } from "../orders/authority.js";
import { Button } from "../ui/button.js";
import { ChoiceField, TextField } from "../ui/fields.js";
import { FormButton } from "../ui/form-button.js";
import { Paged } from "../ui/paged.js";
import { Feed } from "../ui/states.js";
import { Badge, Card } from "../ui/surface.js";
import { Table } from "../ui/table.js";
import { Countdown } from "../ui/time.js";
import { shown } from "./answer.js";
import { POLLERS, Results } from "./results.js";

/** This screen, showing another county. */
const inCounty = (county, path) => `?${new URLSearchParams({ ...Object.fromEntries(query), county })}#/${path}`;

function OpenPoll({ kind, counties }) {
  const [{ polls }, board, { county }] = [usePolicy(), useBoard(), useSession()];
  const own = board.hospitals.filter(({ outside }) => !outside);
  const initial = () => ({ kind, ...(kind === "regional" ? { counties: counties.map(({ id }) => id) } : { hospitals: own.map(({ id }) => id) }) });
  const unavailable = useRefusal()(`open_${kind}_poll`);
  return html`<${FormButton} text="Open ${kind} poll" icon="plus" kind=${kind === "daily" ? null : "primary"} submit="Open the poll" done="Poll opened"
    unavailable=${unavailable} initial=${initial} onSubmit=${(body) => api.post("polls", body)}
    onDone=${(poll) => (poll.county === county ? go(`polls/${poll.id}`) : location.assign(inCounty(poll.county, `polls/${poll.id}`)))}>${({ cause }) => html`
    <p>Each hospital is alerted, and has ${polls[kind].window_minutes} minutes to answer.
      ${kind === "daily" && ` This poll also opens by itself at ${polls.daily.at}.`}</p>
    ${kind !== "daily" && html`<${ChoiceField} name="cause" label="Cause" required options=${Object.entries(polls.causes)} />`}
    ${kind === "regional"
      ? html`<${ChoiceField} name="counties" label="Counties" required multiple options=${counties.map(({ id, name }) => [id, name])} />`
      : html`<${ChoiceField} name="hospitals" label="Hospitals" required multiple options=${own.map(({ id, short_name }) => [id, short_name])} />`}
    <${TextField} name="title" label="Title (optional)" maxlength="120" placeholder="${words(kind)} bed poll" />
    <${TextField} name="message" label="Message to the hospitals${cause === "special_request" ? "" : " (optional)"}" rows="2" maxlength="500" required=${cause === "special_request"}
      hint=${cause === "special_request" ? "Say who asks: the operational area, the region, the state or a federal agency." : "Such as a number to call."} />`}
  <//>`;
}

function Progress({ poll }) {
  const [left, missing] = [ms(poll.closes_at) - useNow(5000), poll.asked - poll.answered];
  if (missing === 0) return html`<${Badge} tone="good" icon="check">All answered<//>`;
  if (left < 0) return html`<${Badge} tone="danger" icon="phone">${missing} did not answer<//>`;
  return html`<${Badge} tone="info" icon="clock">Open, <${Countdown} until=${poll.closes_at} /> left<//>`;
}

function Polls() {
  const [{ polls: rules }, { account }] = [usePolicy(), useSession()];
  const offered = account.role === "regional" ? ["regional"] : POLLERS.includes(account.role) ? ["county", "daily"] : [];
  const columns = [
    { label: "Poll", cell: ({ title, kind, cause }) => html`${title}<small>${words(kind)}${cause && ` · ${rules.causes[cause] ?? words(cause)}`}</small>` },
    { label: "Opened", cell: ({ opened_at, opened_by }) => html`${dateTime(opened_at)}<small>${opened_by}</small>` },
    { label: "Answered", numeric: true, cell: ({ answered, asked }) => `${answered} of ${asked}` },
    { label: "State", cell: (poll) => html`<${Progress} poll=${poll} />` },
    { label: "", numeric: true, cell: ({ id }) => html`<${Button} href="#/polls/${id}">Results<//>` },
  ];
  return html`<${Card} title="Polls" icon="bed" hint=${rules.daily && `The daily poll opens by itself at ${rules.daily.at}.`}>
    <${Paged} path="polls" topics=${["polls"]} limit=${10}>${({ polls, regional_counties }) => html`
      <div class="row top-aligned">${offered.filter((kind) => rules[kind]).map((kind) => html`<${OpenPoll} key=${kind} kind=${kind} counties=${regional_counties} />`)}</div>
      <${Table} label="Polls" columns=${columns} rows=${polls} empty="No poll has been held yet" />`}<//>
  <//>`;
}

function LatestBeds() {
  useNow(30_000);
  // A system may feed some categories and not others, so the age shown is the oldest.
  const oldest = ({ beds }) => (Object.keys(beds).length ? ago(Math.min(now(), ...Object.values(beds).map(({ at }) => ms(at)))) : "Never given");
  const columns = [
    { label: "Hospital", key: "name" },
    { label: "Oldest figure", cell: oldest },
    ...Object.entries(usePolicy().polls.categories).map(([key, category]) =>
      ({ label: category.label.replace("/", "/\u200b"), numeric: true, cell: ({ beds }) => shown(category, beds[key]?.value) })),
  ];
  return html`<${Card} title="Latest counts" icon="history" class="poll-answers" hint="From polls, and from hospitals’ own systems. Drills are left out.">
    <${Feed} feed=${useFeed("beds", ["beds", "facilities"])}>${({ hospitals }) => html`<${Table} label="Latest counts" columns=${columns} rows=${hospitals} />`}<//>
  <//>`;
}

/** For a regional coordinator whose screen shows a county that holds no polls. */
const Elsewhere = () => html`<${Card} title="This county holds no bed polls" icon="bed" hint="These counties of your region do.">
  <${Feed} feed=${useFeed("polls?limit=1")}>${({ regional_counties }) => html`<div class="row">
    ${regional_counties.map(({ id, name }) => html`<${Button} key=${id} icon="arrow-right" href=${inCounty(id, "polls")}>${name}<//>`)}</div>`}<//><//>`;

/** @param {{path: string[]}} props */
export default function BedPolls({ path: [id] }) {
  const { county, regional, daily } = usePolicy().polls;
  if (!(county || regional || daily)) return html`<${Elsewhere} />`;
  return id ? html`<${Results} id=${id} />` : html`<${Polls} /><${LatestBeds} />`;
}
