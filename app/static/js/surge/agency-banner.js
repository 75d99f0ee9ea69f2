import { plural } from "../core/format.js";
import { html, useEffect } from "../core/html.js";
import { badges, useRoute } from "../core/route.js";
import { useSoundFor } from "../core/sounds.js";
import { Button } from "../ui/button.js";
import { Banner } from "../ui/surface.js";
import { highest, levelName, toneOf, unacknowledged, unheeded, useSurge } from "./levels.js";

export default function SurgeNotice() {
  const [{ data: state }, [tab]] = [useSurge(), useRoute()];
  const { surge } = state ?? {};
  const waiting = surge?.requests.filter((request) => request.state === "open") ?? [];
  useSoundFor(waiting.map(({ id }) => id), waiting.some(({ urgent }) => urgent) ? "alarm" : "notice");
  useEffect(() => badges.patch({ surge: waiting.length }), [waiting.length]);
  if (!state || tab === "surge") return null;
  const [call, silent, actions] = [unheeded(state), unacknowledged(state).length, html`<${Button} href="#/surge">Open surge<//>`];
  if (!surge) return call && html`<${Banner} tone="alert" icon="gauge" title=${call.words} actions=${actions} />`;
  return html`<${Banner} icon="activity" tone=${surge.drill ? "drill" : toneOf(highest(state))} actions=${actions}
    title="${surge.drill ? "Drill, " : ""}${levelName(highest(state))}: ${surge.title}.">
    ${[waiting.length > 0 && `${plural(waiting.length, "resource request is", "resource requests are")} waiting.`,
      silent > 0 && `${plural(silent, "facility has", "facilities have")} not acknowledged.`, call?.words].filter(Boolean).join(" ")}<//>`;
}
