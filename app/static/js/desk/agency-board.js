import { useBoard } from "../core/hooks.js";
import { html } from "../core/html.js";
import { HospitalBoard } from "../ui/board.js";
import { Badge, Card } from "../ui/surface.js";

export default function AgencyBoard() {
  const { screens } = useBoard();
  const screen = { label: "Screen", numeric: true, cell: ({ id }) => (screens.includes(id) ? "Connected" : html`<${Badge} icon="phone">No screen<//>`) };
  return html`<${Card} title="Live board" icon="hospital" wide><${HospitalBoard} columns=${[screen]} /><//>`;
}
