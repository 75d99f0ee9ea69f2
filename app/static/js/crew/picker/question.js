// @ts-check
// What the answer still depends on. The whole answer is the key that asks for it, so that a glove cannot miss.
import { html, useState } from "../../core/html.js";
import { Icon } from "../../ui/icon.js";
import { seemsImmediate } from "../../ui/patients.js";
import { useAfterPaint } from "../frames.js";

/** @typedef {import("../../rules/questions.js").Question} Question */

const IMMEDIATE = { finding: "triage", says: "The vital signs are alarming. Immediate?" };

/** The question for the patient being entered. It is worked out after the answer is drawn, which it must not delay.
 * @param {any} answer @param {import("../../rules/findings.js").Carried[]} patients @param {number} current */
export function useQuestion(answer, patients, current) {
  const [found, setFound] = useState(/** @type {?{of: object, question: ?Question}} */ (null));
  const patient = patients[current];
  useAfterPaint(() => {
    const question = answer && !answer.far && (seemsImmediate(patient) ? IMMEDIATE : answer.question(current));
    setFound(question ? { of: patient, question } : null);
  }, [patients, current, answer?.recommended, answer?.version, answer?.position], 40);
  return found?.of === patient ? found.question : null;
}

/** @param {{question: Question, onAsk: () => void}} props */
export const Question = ({ question: { says }, onAsk }) => html`
  <p class="question" aria-hidden="true"><${Icon} name="edit" /><span>${says}</span></p>
  <button type="button" class="asks" aria-haspopup="dialog" onClick=${onAsk}>
    <span class="sr-only">${says}</span>
  </button>`;
