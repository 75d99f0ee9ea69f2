// The county's hospitals and this ambulance. A phone shows no other.
import { html } from "../core/html.js";
import { useStore } from "../core/store.js";
import { CountyMap } from "../geo/map.js";
import { liveFix, usePosition } from "./device/position.js";
import { work } from "./device/work.js";
import { StaleBoard } from "./picker/cautions.js";
import { isUnderWay } from "./transport/trip.js";

export default function OwnMap() {
  const [{ position }, trip] = [usePosition(), useStore(work)?.trip];
  const going = isUnderWay(trip);
  return html`<${StaleBoard} />
    <div class="own-map"><${CountyMap} legend position=${(going && liveFix()) || position} selected=${going ? trip.hospital : undefined} /></div>`;
}
