import { device } from "../core/device.js";
import { words } from "../core/format.js";
import { useSession } from "../core/hooks.js";
import { html } from "../core/html.js";
import { useStore } from "../core/store.js";
import { DueCard } from "../duties/due.js";
import { HospitalBoard } from "../ui/board.js";
import { Boundary } from "../ui/states.js";
import { Card } from "../ui/surface.js";
import { FlagTiles } from "./flags.js";
import { Inbound } from "./inbound.js";
import { useOwnHospital } from "./own.js";
import { Standing } from "./standing.js";

function OtherFacility({ cards }) {
  const { account } = useSession();
  return html`
    <${Card} title=${account.facility_name} icon="building" hint="${words(account.facility_kind)}. Ambulances are not routed here.">
      <p>When the county needs you to take part in a surge, it shows on this screen.</p>
    <//>
    <${DueCard} />
    ${cards}
    <${Card} title="Emergency departments" icon="hospital"><${HospitalBoard} load=${false} /><//>`;
}

/** @param {{cards: any}} props */
export function Home({ cards }) {
  const { account } = useSession();
  const hospital = useOwnHospital();
  const { sound, awake } = useStore(device);
  if (!account.facility) return html`<${Card} title="This screen is for a hospital's or facility's own account" icon="info" />`;
  if (!hospital) return html`<${OtherFacility} cards=${cards} />`;
  return html`
    <${Standing} hospital=${hospital} />
    <div class="ward">
      <${Boundary} label="Ambulances"><${Inbound} /><//>
      <div class="stack">
        <${FlagTiles} hospital=${hospital} />
        <${Boundary} label="What is due"><${DueCard} /><//>
      </div>
    </div>
    ${cards}
    ${sound && !awake && html`<p class="muted small">This browser cannot keep the screen on. Turn off its sleep timer in the tablet's settings.</p>`}`;
}
