// Ambulances on their way, waiting to offload, and just handed over.
import { ms } from "../core/clock.js";
import { ago, duration, plural, time, when, words } from "../core/format.js";
import { useNow, usePolicy } from "../core/hooks.js";
import { classes, html, useState } from "../core/html.js";
import { useStore } from "../core/store.js";
import { ActionButton } from "../ui/button.js";
import { DialogButton } from "../ui/dialog.js";
import { TextField } from "../ui/fields.js";
import { Form } from "../ui/form.js";
import { Icon } from "../ui/icon.js";
import { alertWords, describePatient, describeVitals, triageOf } from "../ui/patients.js";
import { Empty, Feed } from "../ui/states.js";
import { Badge, Card } from "../ui/surface.js";
import { Timer } from "../ui/time.js";
import { arrivals, isNew, takeStep } from "./arrivals.js";

const OLD_POSITION = 3 * 60_000;

function Eta({ transport: { eta_at, eta_from, by_road } }) {
  const now = useNow(5000);
  const minutes = Math.ceil((ms(eta_at) - now) / 60_000);
  return html`<p class="arrival-clock">
    <strong>${minutes > 0 ? `${minutes} min` : "Due"}</strong>
    <small>${by_road ? "at" : "about"} ${time(eta_at)}${now - ms(eta_from) > OLD_POSITION && html`<br />as of ${time(eta_from)}`}</small>
  </p>`;
}

function Patient({ patient }) {
  const lastWell = patient.last_known_well && `Last known well ${when(patient.last_known_well)} (${ago(patient.last_known_well)})`;
  const measures = [...describeVitals(patient.vitals), lastWell].filter(Boolean).join(" · ");
  return html`<p class=${classes(triageOf(patient) === "immediate" && "immediate")}>${describePatient(patient)}</p>
    ${measures && html`<p class="muted small">${measures}</p>`}`;
}

/** The dialog covers the card, so it answers the notice that was there when it opened. */
function BedForm({ transport, close }) {
  const [read] = useState(transport);
  return html`<${Form} initial=${{ bed: read.bed ?? "" }} submit="Tell the crew" onDone=${close} onCancel=${close}
    onSubmit=${({ bed }) => takeStep(read, { step: "acknowledged", bed })}>
    <${TextField} name="bed" label="Bed or room" maxlength="40" required=${!read.bed} autofocus />
  <//>`;
}

const Bed = ({ transport }) => html`<${DialogButton} icon="bed" text=${transport.bed ?? "Bed"} title="Bed or room for ${transport.unit}">
  ${(close) => html`<${BedForm} transport=${transport} close=${close} />`}<//>`;

function Ambulance({ transport, standard, step }) {
  const { unit, patients, arrived_at, note, code3, drill, reasons, redirects } = transport;
  const labels = usePolicy().destination.reasons;
  const [fresh, alert] = [isNew(transport), alertWords(transport)];
  const [next, label] = fresh ? ["acknowledged", "Acknowledge"] : arrived_at ? ["transferred", "Care transferred"] : ["arrived", "Arrived"];
  return html`<li class=${classes("arrival", alert ? "danger" : "info", fresh && "fresh")} aria-label=${unit}>
    ${(alert || fresh) && html`<p class=${classes("arrival-alert", fresh && "loud")} role=${fresh ? "alert" : null}>
      <${Icon} name=${alert ? "siren" : "ambulance"} />${drill && "Drill: "}${alert || "New inbound"}
    </p>`}
    <div class="arrival-body">
      <div class="grow">
        <h3 class="row">${unit}
          ${drill && html`<${Badge} tone="drill" loud>Drill<//>`}
          ${code3 && html`<${Badge} tone="danger">Code 3<//>`}
          ${patients.length > 1 && html`<${Badge}>${plural(patients.length, "patient")}<//>`}
          ${redirects > 0 && html`<${Badge} tone="info">Redirected here<//>`}
        </h3>
        ${patients.map((patient) => html`<${Patient} patient=${patient} />`)}
        ${note && html`<p class="muted">“${note}”</p>`}
        ${reasons.length > 0 && html`<p class="warn tinted small">Coming despite: ${reasons.map((reason) => labels[reason]?.label ?? words(reason)).join(", ")}</p>`}
      </div>
      ${arrived_at
        ? html`<p class="arrival-clock"><${Timer} since=${arrived_at} limit=${standard} /><small>since ${time(arrived_at)}</small></p>`
        : html`<${Eta} transport=${transport} />`}
    </div>
    <div class="row">
      <${ActionButton} key=${next} class="grow" kind=${fresh || arrived_at ? "primary" : null} icon=${fresh ? "check" : null}
        action=${() => step(transport, { step: next })}>${label}<//>
      <${Bed} transport=${transport} />
      ${arrived_at && html`<${ActionButton} icon="undo" label="Undo arrival" action=${() => step(transport, { step: "arrived", undo: true })} />`}
    </div>
  </li>`;
}

function HandedOver({ transports, step }) {
  const waited = ({ arrived_at, transferred_at }) => (arrived_at ? `, after ${duration(ms(transferred_at) - ms(arrived_at))}` : "");
  return transports.length > 0 && html`<h2 class="eyebrow">Handed over</h2>
    <ul class="list">${transports.map((transport) => html`<li key=${transport.id} class="row">
      <p class="grow"><b>${transport.unit}</b> at ${time(transport.transferred_at)}${waited(transport)}</p>
      <${ActionButton} kind="quiet" icon="undo" action=${() => step(transport, { step: "transferred", undo: true })}>Undo<//>
    </li>`)}</ul>`;
}

export function Inbound() {
  const feed = useStore(arrivals);
  // A step moves cards and changes their buttons, so the second tap of a double tap must land on nothing.
  const [resting, setResting] = useState(false);
  async function step(transport, body) {
    setResting(true);
    setTimeout(() => setResting(false), 1000);
    await takeStep(transport, body);
    await feed.reload();
  }
  return html`<section class=${classes("stack arrivals", resting && "resting")} aria-label="Ambulances">
    <${Feed} feed=${feed}>${({ transports, handed_over, offload_standard_minutes: standard }) => {
      const group = (title, some) => some.length > 0 && html`<h2 class="eyebrow">${title}</h2>
        <ul class="stack">${some.map((each) => html`<${Ambulance} key=${each.id} transport=${each} standard=${standard} step=${step} />`)}</ul>`;
      // What is not yet acknowledged comes first, so that it is never below the edge of the screen.
      const coming = transports.filter(({ arrived_at }) => !arrived_at).sort((a, b) => isNew(b) - isNew(a));
      const waiting = transports.filter(({ arrived_at }) => arrived_at);
      return html`
        ${transports.length === 0 && html`<h2 class="eyebrow">Inbound</h2><${Card}><${Empty} icon="ambulance" title="No ambulances inbound">
          Each appears here as its crew sets out.<//><//>`}
        ${group(`Inbound · ${coming.length}`, coming)}
        ${group(`Waiting to offload · ${waiting.length} · standard ${standard} min`, waiting)}
        <${HandedOver} transports=${handed_over} step=${step} />`;
    }}<//>
  </section>`;
}
