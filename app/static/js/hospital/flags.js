// Every status but diversion: one tap, and a confirmation that says what will happen.
import { api } from "../core/api.js";
import { when } from "../core/format.js";
import { useBoard, useNow, usePolicy } from "../core/hooks.js";
import { classes, html, useState } from "../core/html.js";
import { statusesAt } from "../rules/status.js";
import { Confirm, Dialog } from "../ui/dialog.js";
import { ChoiceField, DateTimeField, TextField } from "../ui/fields.js";
import { Form } from "../ui/form.js";
import { Icon } from "../ui/icon.js";
import { FLAGS } from "../ui/status.js";

const TILES = {
  ct_down: { name: "CT down", effect: "Crews take patients who need a CT elsewhere, unless they are immediate." },
  cath_down: { name: "Cath lab down", effect: "Crews take STEMI patients elsewhere, unless they are immediate." },
  advisory: { name: "Other advisory", effect: "Crews see your comment. No one is turned away." },
  trauma_diversion: { name: "Trauma diversion", effect: "Crews take critical trauma to another trauma center." },
  internal_disaster: { name: "Internal disaster", effect: "You close to every ambulance, with no exception, until you reopen. The county is alerted." },
};
const HOUR = 3_600_000;

const change = (hospital, body) => api.post(`/facilities/${hospital.id}/status`, body);

function SetFlag({ hospital, flag, onClose }) {
  const { outage_notice, internal_disaster_update } = usePolicy().duties;
  const now = useNow(60_000);
  const { name, effect } = TILES[flag];
  const disaster = flag === "internal_disaster";
  const needsComment = disaster || flag === "advisory";
  const isLong = (end) => outage_notice?.flags.includes(flag) && Date.parse(end) > now + outage_notice.over_hours * HOUR;
  return html`<${Dialog} title=${name} onClose=${onClose}>
    <${Form} draft="flag.${hospital.id}.${flag}" submit=${disaster ? "Close to all ambulances" : `Set ${flag === "advisory" ? "advisory" : name}`}
      danger=${disaster} done="${FLAGS[flag].word} is on the board" onDone=${onClose} onCancel=${onClose}
      onSubmit=${(body) => change(hospital, { ...body, set: [flag] })}>${(values) => html`
      <div class="effects"><h3 class="eyebrow">What will happen</h3><ul>
        <li>${effect}</li>
        ${disaster && internal_disaster_update && html`<li>An update is due every ${internal_disaster_update.every_hours} hours.</li>`}
        ${isLong(values.expected_end_at) && html`<li>It is a long outage, so you must also phone the agency.</li>`}
      </ul></div>
      ${flag === "trauma_diversion" && html`
        <${ChoiceField} name="reason" label="Reason" options=${["equipment", "staffing", "operating_rooms"]} required />
        <${TextField} name="authorized_by" label="Trauma medical director or designee" maxlength="120" required />`}
      <${TextField} name="comment" label=${needsComment ? "What is wrong" : "Comment (optional)"} required=${needsComment} maxlength="500"
        hint="Every crew and hospital sees it. Name no patient." />
      ${!disaster && flag !== "trauma_diversion" &&
        html`<${DateTimeField} name="expected_end_at" label="Expected back (optional)" hint="An estimate: it stays set until you end it." />`}`}
    <//>
  <//>`;
}

function EndFlag({ hospital, status: { flag, comment, starts_at }, onClose }) {
  const { critique } = usePolicy().duties;
  const name = flag === "advisory" ? "advisory" : TILES[flag].name;
  const effects = [
    "It leaves the board, and every crew sees that at once.",
    critique?.after.includes(flag) && `A written critique is due within ${critique.due_hours} hours.`,
  ];
  return html`<${Confirm} title="End ${name}?" confirm="End ${name}" effects=${effects} done="Ended" onClose=${onClose}
    action=${() => change(hospital, { clear: [flag] })}><p>Since ${when(starts_at)}${comment && `: ${comment}`}</p><//>`;
}

/** @param {{hospital: object}} props */
export function FlagTiles({ hospital }) {
  // The saturation advisory follows the surge report, and cannot be ended here.
  const held = statusesAt(useBoard(), hospital.id, useNow()).filter(({ source }) => source !== "saturation");
  const [open, setOpen] = useState(null);
  const close = () => setOpen(null);
  const tile = (flag) => {
    const status = held.find((each) => each.flag === flag);
    if (flag === "trauma_diversion" && !status && !hospital.capabilities.includes("trauma")) return null;
    return html`<button key=${flag} type="button" class=${classes("tile", FLAGS[flag].tone, status && "loud")} aria-haspopup="dialog"
      onClick=${() => setOpen({ flag, status })}>
      <${Icon} name=${FLAGS[flag].shape} /><span>${TILES[flag].name}${status && html` <small>since ${when(status.starts_at)}</small>`}</span>
    </button>`;
  };
  return html`<section class="tiles" aria-label="Set or end a status"><h2 class="eyebrow">Set a status</h2>${Object.keys(TILES).map(tile)}</section>
    ${open && html`<${open.status ? EndFlag : SetFlag} hospital=${hospital} ...${open} onClose=${close} />`}`;
}
