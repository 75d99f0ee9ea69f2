import { device, enableSound } from "../core/device.js";
import { html } from "../core/html.js";
import { useStore } from "../core/store.js";
import { useGeography } from "../geo/geography.js";
import { mount } from "../ui/shell.js";
import { Loading } from "../ui/states.js";
import { Banner } from "../ui/surface.js";
import { Later, isWide } from "./controls.js";
import { installed } from "./device/install.js";
import { followDispatch } from "./device/dispatch.js";
import { runOutbox } from "./device/outbox.js";
import { followPosition } from "./device/position.js";
import { followReleases } from "./device/release.js";
import { offline } from "./device/storage.js";
import { followServer } from "./device/sync.js";
import { followWork, hasUnsent, ready, work } from "./device/work.js";
import { Staged } from "./frames.js";
import { Notices, beforeSignOut } from "./notices.js";
import { Picker } from "./picker/picker.js";
import Waiting from "./routing/waiting.js";
import { reportPositions } from "./transport/eta.js";
import { Transport } from "./transport/transport.js";
import { isUnderWay, keepCallsApart } from "./transport/trip.js";

function NotKept() {
  useGeography(); // the towns are needed with no GPS, when there may be no signal either
  return useStore(installed) === false && html`<${Banner} tone="warn" icon="wifi-off" title="Not ready for no signal.">
    The app is not all on this phone yet. Keep it open on a good signal.<//>`;
}

/** A tablet has room for the map beside the rest. */
const Home = (props) => html`<${Work} ...${props} />${useStore(isWide) && html`<aside class="beside" aria-label="Map">
  <${Staged} name="map"><${Later} module="map.js" label="The map" beside /><//></aside>`}`;

function Work({ cards: panels }) {
  const held = useStore(work);
  const cards = html`<${NotKept} />${panels}`;
  if (!held) return html`<${Loading} />`;
  if (held.request) return html`<${Waiting} />`;
  if (isUnderWay(held.trip)) return html`<${Transport} trip=${held.trip} cards=${cards} />`;
  return html`<${Staged} name="answer"><${Picker} cards=${cards} /><//>`;
}

// Starting the audio device is slow, so the first tap's answer is drawn before it. Safari wants it within a tap: the next.
let tapped = false;
addEventListener("click", () => {
  if (!tapped) setTimeout(enableSound, 200);
  else if (!device.value.sound) enableSound();
  tapped = true;
});
followPosition();
followWork();
keepCallsApart();
runOutbox();
followServer();
followDispatch();
reportPositions();
mount({ Home, Notices, offline: { ...offline, hasUnsent, ready }, beforeSignOut, orders: false, home: { label: "Destination", icon: "ambulance" } }).then(followReleases);
