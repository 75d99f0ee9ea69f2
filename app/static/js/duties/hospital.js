import { usePolicy, useSession } from "../core/hooks.js";
import { html } from "../core/html.js";
import { Critique, Critiques } from "./critiques.js";
import { Disasters } from "./disasters.js";
import { DueCard } from "./due.js";
import { Outages } from "./outages.js";

/** @param {{path: string[]}} props */
export default function Duties({ path: [page, id] }) {
  const [{ account }, { duties }] = [useSession(), usePolicy()];
  if (page === "critique") return html`<${Critique} key=${id} id=${id} />`;
  return html`<${DueCard} /><${Disasters} canUpdate /><${Outages} hospital=${account.facility} />${duties.critique && html`<${Critiques} />`}`;
}
