import { html } from "../../core/html.js";
import { PlacePicker } from "../../geo/place-picker.js";
import { hold } from "../controls.js";
import { choosePlace, usePosition } from "../device/position.js";

export default function Place({ onClose }) {
  return html`<${PlacePicker} position=${usePosition().position} onPick=${choosePlace} onClose=${() => (hold(400), onClose())} />`;
}
