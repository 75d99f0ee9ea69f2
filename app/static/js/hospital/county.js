import { html } from "../core/html.js";
import { HospitalBoard } from "../ui/board.js";
import { Card } from "../ui/surface.js";

export default () => html`<${Card} aria-label="The county's hospitals"><${HospitalBoard} /><//>`;
