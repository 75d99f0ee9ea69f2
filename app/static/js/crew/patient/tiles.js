// What the patient has, on the tiles of the county's policy. A tile that only sets findings is one tap; the others ask their follow-up.
import { now } from "../../core/clock.js";
import { usePolicy } from "../../core/hooks.js";
import { classes, html, useState } from "../../core/html.js";
import { meets } from "../../rules/conditions.js";
import { findingsOf, withFindings } from "../../rules/findings.js";
import { patientFacts } from "../../rules/plan.js";
import { tellsApart } from "../../rules/questions.js";
import { asking, cleared, isOn, isStandIn, tilesOf } from "../../rules/tiles.js";
import { seemsImmediate, triageOf } from "../../ui/patients.js";
import { toast } from "../../ui/toast.js";
import { Key, Sheet, Tile } from "../controls.js";
import FollowUps, { turnedOn } from "./follow-ups.js";

/** The keys beside the tiles: Immediate, More and the list of hospitals. */
const OTHER_KEYS = 3;
const ROOMY = matchMedia("(min-height: 740px)");

/** The tiles that the dock has room for, and the rest, which a key of their own opens. */
function laidOut(policy) {
  const [tiles, room] = [tilesOf(policy), (ROOMY.matches ? 16 : 12) - OTHER_KEYS];
  return tiles.length > room ? [tiles.slice(0, room - 1), tiles.slice(room - 1)] : [tiles, []];
}

/** How many of the last row's four places the tiles leave for the list of hospitals. @param {object} policy */
export function placesLeft(policy) {
  const [shown, rest] = laidOut(policy);
  return 4 - ((shown.length + Math.sign(rest.length) + OTHER_KEYS - 1) % 4);
}

const turnedOff = (policy, tile, patient) => withFindings(patient, cleared(policy, tile, patient));

/** What a tap on a tile comes to: the patient after it, if it changes anything, and the follow-up that it opens, if any.
 * @returns {{next?: object, ask?: {tile: object, asks: object[], range?: [number, number]}}} */
function outcomeOf(policy, tile, patient) {
  const findings = findingsOf(patient);
  const on = isOn(tile, findings);
  const ask = tile.asks.some(({ later }) => !later) ? { tile, asks: tile.asks } : undefined;
  const figure = (name, range) => ({ tile, asks: [...asking(name).asks, ...tile.asks], range });
  const ranges = Object.keys(tile.sets).filter((name) => isStandIn(tile.sets[name]));
  // A figure that was given exactly is shown, to be changed or cleared. A tile neither replaces nor drops it unseen.
  const exact = ranges.find((name) => findings[name] != null && !patient.approximate?.includes(name));
  if (exact) return { ask: figure(exact, on ? tile.sets[exact].range : undefined) };
  if (on) return ask ? { ask } : { next: turnedOff(policy, tile, patient) };
  const next = turnedOn(policy, tile, patient);
  const unclear = ranges.find((name) => tellsApart(policy, patientFacts(findingsOf(next), now()), name, tile.sets[name].range));
  return unclear ? { next: withFindings(next, { [unclear]: null }), ask: figure(unclear, tile.sets[unclear].range) } : { next, ask };
}

/** One finding by itself, or the vital signs together. `question` is from rules/questions.js.
 * @param {{question: {finding: string, range?: [number, number]}, patient: object, onChange: Function, onClose: () => void, answer?: any}} props */
export function AskFor({ question: { finding, range }, patient, onChange, onClose, answer }) {
  const { findings } = usePolicy();
  const names = findings[finding]?.vital ? Object.keys(findings).filter((name) => findings[name].vital) : [finding];
  return finding in findings && html`<${Sheet} title=${html`${names.length > 1 ? "Vital signs" : findings[finding].label} ${answer && html`<small>${answer}</small>`}`} onClose=${onClose}>
    <${FollowUps} ...${asking(...names)} range=${range} patient=${patient} onChange=${onChange} close=${onClose} />
  <//>`;
}

/** `answer` is repeated above a follow-up, which covers it. `children` are the buttons beside the Immediate switch.
 * `onPress` is told, when a finger lands on a tile, what the patient would be once it lifts.
 * @param {{patient: import("../../rules/findings.js").Carried, onChange: (patient: object) => void,
 *   onPress?: (patient?: object) => void, answer?: any}} props */
export function Tiles({ patient, onChange, onPress, answer, children }) {
  const [policy, [sheet, open]] = [usePolicy(), useState(null)];
  const [findings, [shown, rest], close] = [findingsOf(patient), laidOut(policy), () => open(null)];
  const clear = (tile) => (onChange(turnedOff(policy, tile, patient)), close());

  function tap(tile) {
    const { next, ask = null } = outcomeOf(policy, tile, patient);
    if (next) onChange(next);
    open(ask);
  }
  const key = (tile) => html`<${Key} key=${tile.label} icon=${tile.icon ?? "flag"} on=${isOn(tile, findings)}
    class=${(tile.label.length > 12 || /\S{10}/.test(tile.label)) && "wordy"} onClick=${() => tap(tile)}
    onPress=${() => onPress?.(outcomeOf(policy, tile, patient).next)}>${tile.label}<//>`;

  const byException = meets(policy, "immediate", patientFacts({ ...findings, triage: null }, now()));
  const [immediate, doubtful] = [triageOf(patient) === "immediate", seemsImmediate(patient)];
  const othersOn = rest.filter((tile) => isOn(tile, findings)).map(({ label }) => label).join(", ");
  const title = (text) => html`${text} ${answer && html`<small>${answer}</small>`}`;
  // A new edition can take away the tile whose sheet is open.
  const asked = sheet?.tile && tilesOf(policy).includes(sheet.tile) && sheet;
  return html`
    <div class="tiles" role="group" aria-label="What the patient has">
      ${shown.map(key)}
      ${rest.length > 0 && html`<${Key} icon=${!othersOn && "plus"} class="wordy" on=${Boolean(othersOn)} onClick=${() => open({ rest })}>${othersOn || "Other"}<//>`}
      <${Key} role="switch" class=${classes("immediate", doubtful && "doubtful")} on=${immediate}
        onClick=${() => (byException ? toast("The county's policy counts this patient as immediate.", "danger") : onChange(withFindings(patient, { triage: immediate ? null : "immediate" })))}>${doubtful ? "Immediate?" : "Immediate"}<//>
      ${children}
    </div>
    ${sheet?.rest && html`<${Sheet} title=${title("Other")} onClose=${close}><div class="tiles pairs">${rest.map(key)}</div><//>`}
    ${asked && html`<${Sheet} key=${asked.tile.label} title=${title(asked.tile.label)} onClose=${close}>
      <${FollowUps} asks=${asked.asks} range=${asked.range} patient=${patient} onChange=${onChange} close=${close}
        clear=${isOn(asked.tile, findings) && html`<${Tile} class="plain" icon="x" onClick=${() => clear(asked.tile)}>Clear<//>`} />
    <//>`}`;
}
