import { html, useEffect } from "../core/html.js";
import { badges, useRoute } from "../core/route.js";
import { useSoundFor } from "../core/sounds.js";
import { Button } from "../ui/button.js";
import { Banner } from "../ui/surface.js";
import { Countdown } from "../ui/time.js";
import { nextStep } from "./course.js";
import { useSaturation } from "./report.js";

export default function SaturationNotice() {
  const [{ data: state }, [tab]] = [useSaturation(), useRoute()];
  const saturation = state?.saturation?.state === "rejected" ? null : state?.saturation;
  const awaiting = saturation?.state === "awaiting";
  const untold = state?.notices.filter(({ told_at }) => !told_at) ?? [];
  useSoundFor(awaiting ? [saturation.id] : [], "alarm");
  useEffect(() => badges.patch({ saturation: untold.length + Number(awaiting) }), [untold.length, awaiting]);
  if (tab === "saturation" || (!saturation && untold.length === 0)) return null;
  const actions = html`<${Button} href="#/saturation">Open saturation<//>`;
  if (awaiting) {
    return html`<${Banner} tone="danger" loud icon="siren" title="The criteria for system saturation are met." actions=${actions}>
      The duty officer confirms or rejects: <${Countdown} until=${saturation.answer_due_at} /><//>`;
  }
  const next = [saturation && nextStep(state)[1], ...untold.map(({ title }) => title)].filter(Boolean);
  return html`<${Banner} tone="alert" icon="siren" title=${saturation ? "System saturation." : "Hospital surge."} actions=${actions}>${next.join(". ")}.<//>`;
}
