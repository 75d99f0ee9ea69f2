// Sound on a desktop, which the first click or key turns on.
import { device, enableSound } from "../core/device.js";
import { html } from "../core/html.js";
import { useStore } from "../core/store.js";
import { Button } from "./button.js";

addEventListener("click", enableSound);
addEventListener("keydown", enableSound);

/** Shown until then. */
export const SoundOff = () => !useStore(device).sound && html`<${Button} kind="quiet" class="roomy-only no-print" icon="volume-off">Sound is off<//>`;
