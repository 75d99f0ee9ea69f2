import { useSession } from "../core/hooks.js";
import { html, useState } from "../core/html.js";
import { useRoute } from "../core/route.js";
import { useSoundFor, useSoundForNew } from "../core/sounds.js";
import { recall, remember } from "../core/store.js";
import { Button } from "../ui/button.js";
import { Banner } from "../ui/surface.js";
import { UpdateCenter } from "./centers.js";
import { StillRight, countyWords } from "./hospital.js";
import { useSaturation } from "./report.js";

const SEEN = "saturation.seen";

/** Each turn of a saturation is said once; the tablet's room is for ambulances. */
function News({ saturation }) {
  const [seen, setSeen] = useState(() => recall(SEEN));
  const turn = `${saturation.alerted_at} ${saturation.state}`;
  useSoundFor(seen === turn ? [] : [turn], "notice");
  const [title, text] = countyWords(saturation);
  return seen !== turn && html`<${Banner} icon="siren" tone=${saturation.state === "rejected" ? "info" : "alert"} title=${title}
    actions=${html`<${Button} onClick=${() => (remember(SEEN, turn), setSeen(turn))}>Got it<//>`}>${text}<//>`;
}

export default function SaturationNotices() {
  const [{ data: state }, { account }, [tab]] = [useSaturation(), useSession(), useRoute()];
  const own = state?.hospitals.find(({ id }) => id === account.facility);
  const asked = state?.centers.find((center) => center.facility === account.facility && (!center.activated_at || center.beds_asked_at));
  useSoundForNew([own?.to_confirm && `level ${own.level}`, asked && `center ${asked.id} ${asked.beds_asked_at}`], "notice");
  const { saturation } = state ?? {};
  const concerned = saturation && (saturation.state === "confirmed" || (saturation.state === "rejected" ? account.facility in saturation.levels : own?.level > 0));
  return html`
    ${own?.to_confirm && html`<${Banner} tone="alert" icon="clock" title="Your surge level is now ${own.level}, with no new report."
      actions=${tab !== "saturation" && html`<${StillRight} hospital=${own} kind="primary" /><${Button} href="#/saturation">It has changed<//>`}>Confirm it, or send new figures.<//>`}
    ${concerned && html`<${News} saturation=${saturation} />`}
    ${asked && html`<${Banner} icon="building" actions=${html`<${UpdateCenter} center=${asked} kind="primary" />`}
      title=${asked.activated_at ? "The county asks for your available beds." : "The county asks you to take part in disaster operations."} />`}`;
}
