// One facility's part: for its own command center, and for the operations center when it phones in.
import { when } from "../core/format.js";
import { usePolicy } from "../core/hooks.js";
import { html } from "../core/html.js";
import { go } from "../core/route.js";
import { Button } from "../ui/button.js";
import { Badge, Card } from "../ui/surface.js";
import { Checklists } from "./checklist.js";
import { activates, inForce, levelName, partOf, progress, stillOpen, toneOf } from "./levels.js";
import { Movements } from "./movements.js";
import { EnterScore, suggestion } from "./notice.js";
import { Requests } from "./requests.js";
import { SituationReports } from "./situation.js";
import { Places, StrikeTeams } from "./zones.js";

const Outside = (props) => html`<${Places} ...${props} part="hospital_zones" /><${Places} ...${props} part="staging_areas" /><${StrikeTeams} ...${props} />`;

/** `[id, label, count, component]`, for those that the facility's level calls for or that still hold something. */
function sectionsOf(surge, facility) {
  const { done, of } = progress(surge, facility);
  const has = (...parts) => parts.some((part) => activates(facility.level, part));
  const outside = stillOpen([...surge.zones, ...surge.staging_areas, ...surge.strike_teams]).length;
  const live = (rows, ...states) => rows.filter(({ state }) => states.includes(state)).length;
  return [
    ["checklist", "Checklist", of && `${done}/${of}`, Checklists],
    ["situation", "Situation", 0, SituationReports],
    ["resources", "Resources", live(surge.requests, "open", "filled"), Requests],
    (has("hospital_zones", "staging_areas", "strike_teams") || outside > 0) && ["zone", "Zone", 0, Outside],
    (has("staging_areas", "out_of_county_transport") || stillOpen(surge.staging_areas).length + surge.movements.length > 0) &&
      ["patients", "Patients", live(surge.movements, "planned", "departed"), Movements],
  ].filter(Boolean);
}

function Heading({ surge, facility: { id, name, level, notice, score }, works, actions, named }) {
  const rules = usePolicy().surge;
  const title = level ? `${surge.drill ? "Drill, " : ""}${levelName(level)}: ${surge.title}` : surge ? `Not activated in: ${surge.title}` : "No surge is active";
  const hint = level ? `Since ${when(notice.at)}. ${inForce(level).at(-1)?.summary ?? ""} All communication and requests go to the EMS operations center.` : `The agency activates a level by a ${rules.notice} notice.`;
  return html`<${Card} class="surge-heading" icon=${level ? "activity" : "check"} tone=${level ? (surge.drill ? "drill" : toneOf(level)) : null} title=${named ? `${name}. ${title}` : title} hint=${hint}
    actions=${html`${works && html`<${EnterScore} facility=${id} />`}${actions}`}>
    ${level > 0 && notice.message && html`<p class="prose">${notice.message}</p>`}
    ${score && html`<p>ED overload score <b>${score.score}</b> at ${when(score.at)}. ${suggestion(score.suggests)}.</p>`}
  <//>`;
}

/** `base` is the address under which the sections are. @param {{state: object, facility: object, base: string, section?: string, works: boolean}} props */
export function FacilityPart({ state, facility, base, section, works, ...heading }) {
  const surge = state.surge && partOf(state.surge, facility.id);
  const sections = surge && facility.activated ? sectionsOf(surge, facility) : [];
  const [shown, , , Section] = sections.find(([id]) => id === section) ?? sections[0] ?? [];
  return html`<${Heading} surge=${surge} facility=${facility} works=${works} ...${heading} />
    ${Section && html`<div class="surge-sections" role="group" aria-label="Parts of the surge">${sections.map(([id, label, count]) => html`
      <${Button} key=${id} aria-pressed=${String(id === shown)} onClick=${() => go(`${base}/${id}`)}>${label}${Boolean(count) && html`<${Badge}>${count}<//>`}<//>`)}</div>
      <${Section} key=${surge.id} state=${state} surge=${surge} facility=${facility} works=${works} />`}`;
}
