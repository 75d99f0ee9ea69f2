// Drawn from the policy and the board alone, so it works with no signal.
import { plural, when } from "../core/format.js";
import { useBoard, useNow, usePolicy } from "../core/hooks.js";
import { html, loadStyles } from "../core/html.js";
import { screen } from "../core/session.js";
import { ordersAt } from "../rules/status.js";
import { Icon } from "../ui/icon.js";
import ReadMessages from "./hospital-card.js";
import { VOID, isVoid, orderName, standardOrders } from "./words.js";

await loadStyles("css/routing.css");

/** What a level covers and sends. @param {object} level of the policy's activations */
export function levelWords({ patients_under, ambulances_up_to, sends_ambulances, sends_supervisors, county_routes, agency_only }) {
  const size = [patients_under && `under ${patients_under} patients`, ambulances_up_to && `up to ${ambulances_up_to} ambulances`].filter(Boolean);
  return [
    agency_only ? "Set by the agency only." : size.length ? `For ${size.join(" and ")}.` : "For anything larger.",
    sends_ambulances == null ? "The agency coordinates." : `Sends ${plural(sends_ambulances, "ambulance")} and ${plural(sends_supervisors ?? 0, "supervisor")}.`,
    county_routes && "The county routes all patients.",
  ].filter(Boolean).join(" ");
}

function sectionsOf(policy, inForce) {
  const { routing, activations, contacts, reference } = policy;
  const blanks = { call_sign: routing.call_sign, unit: "[unit]", patients: "[patients by triage category]", closest: "[hospital]" };
  const order = (each) => ({ name: orderName(each), text: each.instruction + (each.ends_at ? ` Until ${when(each.ends_at)}.` : "") });
  return [
    { title: "In force now", open: true, entries: inForce.map(order) },
    ...reference,
    { title: "Asking for a destination", cite: routing.cite, entries: [
      { name: routing.channel ? `On ${routing.channel}, say` : "Say", text: routing.sentence.replace(/\{(\w+)\}/g, (_, blank) => blanks[blank]) },
    ] },
    { title: "Activation levels", cite: activations?.cite, entries: activations?.levels.map((level) => ({ name: `Level ${level.level}`, text: levelWords(level) })) ?? [] },
    { title: "Standard orders", entries: standardOrders(policy).map(order) },
    { title: "Whom to call", entries: Object.values(contacts).map(({ name, phone, when: text }) => ({ name: phone ? `${name}, ${phone}` : name, text })) },
  ].filter(({ entries }) => entries.length > 0);
}

export default function Reference() {
  const [board, now] = [useBoard(), useNow(5000)];
  const inForce = ordersAt(board, now).map((order) => (isVoid(order, board, now) ? { ...order, instruction: `${VOID} ${order.instruction}` } : order));
  const sections = sectionsOf(usePolicy(), inForce);
  const onPhone = screen === "crew";
  return html`${onPhone && html`<${ReadMessages} />`}
    <div class="cards">${sections.map(({ title, cite, entries, open }) => html`<details key=${title} class="card folded" open=${open || !onPhone}>
      <summary><h2 class="grow">${title}</h2><${Icon} name="chevron-down" /></summary>
      <ul class="list">${entries.map(({ name, text }) => html`<li>${text ? html`<strong>${name}</strong><p>${text}</p>` : name}</li>`)}</ul>
      ${cite && html`<p class="muted small">${cite}</p>`}
    </details>`)}</div>`;
}
