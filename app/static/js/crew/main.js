import { device, enableSound } from "../core/device.js";
import { html } from "../core/html.js";
import { useStore } from "../core/store.js";
import { mount } from "../ui/shell.js";
import { Loading } from "../ui/states.js";
import { Staged } from "./controls.js";
import { runOutbox } from "./device/outbox.js";
import { followPosition } from "./device/position.js";
import { followReleases } from "./device/release.js";
import { offline } from "./device/storage.js";
import { followServer } from "./device/sync.js";
import { followWork, work } from "./device/work.js";
import { Notices, beforeSignOut } from "./notices.js";
import { Picker } from "./picker/picker.js";
import Waiting from "./routing/waiting.js";
import { reportPositions } from "./transport/eta.js";
import { Transport } from "./transport/transport.js";
import { isUnderWay, keepCallsApart } from "./transport/trip.js";

function Home({ cards }) {
  const held = useStore(work);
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
reportPositions();
mount({ Home, Notices, offline, beforeSignOut, orders: false, home: { label: "Destination", icon: "ambulance" } }).then(followReleases);
