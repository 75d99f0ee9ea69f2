import { html } from "../core/html.js";
import { Button } from "../ui/button.js";
import { seatUrl } from "./seats.js";

const GROUPS = {
  "In the field": [
    ["Medic", "ambulance", { role: "crew", unit: "Medic 2" }],
    ["Incident commander", "flag", { role: "field_officer", title: "incident_commander" }],
    ["Transportation officer", "route", { role: "field_officer", title: "transportation_officer" }],
  ],
  "At the hospital and the desk": [
    ["Charge nurse", "hospital", { role: "facility" }],
    ["County routing", "radio", { role: "desk", title: "county_routing" }],
    ["Communications", "megaphone", { role: "desk", title: "communications" }],
    ["Disaster control facility", "siren", { role: "desk", title: "dcf" }],
  ],
  "At the agency": [
    ["MHOAC", "shield", { role: "coordinator", title: "mhoac", screen: "agency" }],
    ["Duty officer", "bell", { role: "coordinator", title: "duty_officer", screen: "agency" }],
    ["Duty chief", "user", { role: "coordinator", title: "duty_chief" }],
    ["Health officer", "heart", { role: "coordinator", title: "health_officer" }],
    ["Regional coordinator", "map", { role: "regional" }],
    ["Viewer", "chart", { role: "viewer" }],
    ["Admin", "settings", { role: "admin" }],
  ],
};

/** One tap signs in, in a tab of its own. @param {{county: string, hospital: string, scene: object}} props */
export const Roles = ({ county, hospital, scene }) => Object.entries(GROUPS).map(([group, roles]) => html`<div class="stack tight">
  <h3 class="eyebrow">${group}</h3>
  <div class="row">${roles.map(([label, icon, seat]) => html`<${Button} icon=${icon} target="_blank"
    href=${seatUrl({ county, ...seat, ...(seat.role === "facility" && { facility: hospital }) }, group === "In the field" ? scene : null)}>${label}<//>`)}
  </div>
</div>`);
