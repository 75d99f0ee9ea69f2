// The screen that the app opens on. The answer is above; the dock below never moves.
import { useBoard, usePolicy } from "../../core/hooks.js";
import { html, useState } from "../../core/html.js";
import { useStore } from "../../core/store.js";
import { Button } from "../../ui/button.js";
import { OrdersInForce } from "../../ui/notices.js";
import { Banner } from "../../ui/surface.js";
import { toast } from "../../ui/toast.js";
import { Key, Later, MainAction, SendButton, Tile, hold } from "../controls.js";
import { FarFromScene } from "../device/dispatch.js";
import { choosePlace, usePosition } from "../device/position.js";
import { work } from "../device/work.js";
import { NextFrame, Staged } from "../frames.js";
import { draft, editDraft } from "../patient/draft.js";
import { AskFor, Tiles, placesLeft } from "../patient/tiles.js";
import { ask } from "../routing/request.js";
import { canReopen, depart, undo } from "../transport/trip.js";
import { confirmed, useAnswer } from "./answer.js";
import { OldPatient, StaleBoard, doubtInWords } from "./cautions.js";
import Choose from "./choose.js";
import { wholeMinutes } from "./options.js";
import { Question, useQuestion } from "./question.js";
import { Alternatives, Others, Recommendation } from "./recommendation.js";
import { useSteady } from "./steady.js";
import { NoPosition } from "./whereabouts.js";

const UNDO_IN_SIGHT = 8000;
/** It follows the link by itself, so a tap need not draw it again. */
const STALE_BOARD = html`<${StaleBoard} />`;

/** @param {{cards: any}} props */
export function Picker({ cards }) {
  const [entered, { trip }, { about, incidents = [] }] = [useStore(draft), useStore(work), useBoard()];
  const { patients, current } = entered;
  const { position, doubt, earlier } = usePosition();
  const [answer, news] = useSteady(useAnswer(position, patients), [patients, position?.name && position]);
  const [sheet, open] = useState(null);
  const close = () => open(null);
  const best = answer?.option(answer.recommended);
  const placing = Boolean(doubt || position?.name || answer?.far);
  const question = useQuestion(answer, patients, current);
  const inShort = best && answer.mode === "crew" && `${best.name}, ${wholeMinutes(best.minutes)} min`;
  const among = (patient) => patients.map((each, index) => (index === current ? patient : each));
  const setPatient = (patient) => editDraft({ patients: among(patient) });
  // Where the tiles leave the Place key no room, it stands beside the main action.
  const [places, keys] = [placesLeft(usePolicy()), [earlier, answer].filter(Boolean).length];
  const placeKey = (!answer || placing) && html`<${Tile} class="plain" icon="pin" onClick=${() => open({ place: true })}>Place<//>`;
  const placeFits = places > keys;

  async function go(hospital, how = {}) {
    const fresh = await confirmed(answer, hospital);
    if (fresh) await depart(fresh, hospital, how, draft.value);
    else toast("Nothing was sent: the board has just changed. Look again.", "danger");
  }
  const placeButton = html`<${Button} icon="pin" onClick=${() => open({ place: true })}>
    ${position?.name ? `Change place: ${position.name}` : "Choose a place by hand"}<//>
    ${position?.name && html`<${Button} icon="locate" onClick=${() => (choosePlace(null), close())}>Use GPS<//>`}`;
  // A slip is noticed at once, so at first its undo is in sight.
  const reopen = canReopen(trip) && html`<${SendButton} class="reopen" icon="undo" action=${undo}>Undo: reopen the transport to ${trip.name}<//>`;
  const justEnded = canReopen(trip, UNDO_IN_SIGHT) && !entered.at;
  // These stand under the hospital's name, so that however many there are, they cannot push it off a small screen.
  const cautions = html`
    ${news && html`<${Banner} tone="alert" icon="bell" loud title="Changed.">${news}<//>`}
    ${STALE_BOARD}
    <${FarFromScene} />
    ${position && doubt && html`<${Banner} tone="warn" icon="locate" title=${doubtInWords(doubt, position)} />`}`;

  return html`
    <div class="scroll choosing" tabindex="0" role="region" aria-label="Destination">
      ${!(best && !answer.far) && cautions}
      <${OldPatient} />
      ${justEnded && reopen}
      ${answer ? html`<${Recommendation} answer=${answer} doubtful=${doubt} cautions=${cautions}
        question=${question && html`<${Question} question=${question} onAsk=${() => open({ question })} />`} />` : html`<${NoPosition} doubt=${doubt} earlier=${earlier} />`}
      <${NextFrame}><${Staged} name="others">
        <${OrdersInForce} />
        ${answer && incidents.some(({ drill }) => drill) && html`<${Button} icon="flag" onClick=${() => open({ ask: true })}>Drill: ask for a destination<//>`}
        ${answer?.mode === "crew" && html`<${Others} answer=${answer} onPick=${(hospital) => open({ choose: true, hospital })} />`}
        ${answer && placeButton}
        ${!justEnded && reopen}
        ${cards}
        <p class="muted small">${about.policy.title}, edition ${about.policy.edition}. RightDoor advises; you decide.</p>
      <//><//>
    </div>
    <div class="dock"><${Staged} name="keys">
      <${Tiles} patient=${patients[current]} answer=${inShort} onChange=${setPatient} onPress=${(next) => next && answer?.prepare(among(next))}>
        <${Key} class="plain" icon=${patients.length > 1 ? "users" : "clipboard"} onClick=${() => open({ details: true })}>
          ${patients.length > 1 ? `Patient ${current + 1} of ${patients.length}` : "More"}<//>
        ${earlier && html`<${Tile} icon="check" onClick=${() => (hold(400), choosePlace({ name: "the last position", ...earlier }))}>Yes, still here<//>`}
        ${placeFits && placeKey}
        ${answer && html`<${Alternatives} answer=${answer} places=${placeFits && placeKey ? places - 1 : places} onClick=${() => open({ choose: true })} />`}
      <//>
      <div class="main-row">${!placeFits && placeKey}
      ${!answer || answer.far ? html`<${MainAction} action=${() => open({ place: true })}>Choose a place<//>`
      : answer.mode === "county_routing" ? html`<${MainAction} detail="The county routes patients"
          action=${() => (incidents.length ? open({ ask: true }) : ask(answer, draft.value))}>Ask for destination<//>`
      : best ? html`<${MainAction} detail="Notifies ${best.name}" action=${() => go(best.hospital)}>Transport here<//>`
      : html`<${MainAction} action=${() => open({ choose: true })}>Choose a hospital<//>`}
      </div>
    <//></div>
    ${sheet?.choose && answer && html`<${Choose} answer=${answer} hospital=${sheet.hospital} verb="Transport here" onChoose=${go} onClose=${close}>${placeButton}<//>`}
    ${sheet?.question && html`<${AskFor} question=${sheet.question} patient=${patients[current]} answer=${inShort} onChange=${setPatient} onClose=${close} />`}
    ${sheet?.ask && answer && html`<${Later} module="routing/ask.js" label="The request" answer=${answer} onClose=${close} />`}
    ${sheet?.details && html`<${Later} module="patient/details.js" label="Patient" value=${entered} onChange=${editDraft} onClose=${close} />`}
    ${sheet?.place && html`<${Later} module="picker/place.js" label="Places" onClose=${close} />`}`;
}
