import { html } from "../../core/html.js";
import { PlacePicker } from "../../geo/place-picker.js";
import { hold } from "../controls.js";
import { choosePlace, usePosition } from "../device/position.js";

/** @param {{onClose: () => void}} props */
export default function Place({ onClose }) {
  return html`<${PlacePicker} position=${usePosition().position} onPick=${choosePlace} onClose=${() => (hold(400), onClose())} />`;
}
