// An answer that changes by itself must not catch the thumb out.
import { signal } from "../../core/device.js";
import { useEffect, useLayoutEffect, useRef, useState } from "../../core/html.js";
import { hold } from "../controls.js";
import { troubles } from "./answer.js";

const BANNER_FOR = 30_000;
const LONGEST_TOUCH = 3000;

let touchEnds = 0;
const isTouching = () => performance.now() < touchEnds;
addEventListener("pointerdown", () => (touchEnds = performance.now() + LONGEST_TOUCH), true);
for (const name of ["pointerup", "pointercancel"]) addEventListener(name, () => (touchEnds = performance.now() + 100), true);

/** Keeps the answer as it is under a finger, and says what changed when the medic did not change it.
 * @param {?object} latest @param {unknown[]} inputs what the medic has entered
 * @returns {[?object, ?string]} the answer to show, and the change to announce */
export function useSteady(latest, inputs) {
  const shown = useRef({ inputs });
  const [news, setNews] = useState(null);
  const before = shown.current;
  const ownDoing = inputs.some((input, index) => input !== before.inputs[index]);
  const answer = !ownDoing && isTouching() && before.answer && latest ? before.answer : latest;
  shown.current = { answer, inputs };
  // An answer that was held back is drawn as soon as the finger lifts.
  const [, draw] = useState();
  useLayoutEffect(() => {
    const timer = answer !== latest && setInterval(() => isTouching() || draw({}), 25);
    return () => timer && clearInterval(timer);
  }, [answer === latest]);

  useLayoutEffect(() => {
    const old = before.answer;
    if (ownDoing) return setNews(null);
    if (!old || !answer || old === answer) return;
    if (`${[old.mode, old.recommended, old.alternatives]}` !== `${[answer.mode, answer.recommended, answer.alternatives]}`) hold();
    const text = changeBetween(old, answer);
    if (text) setNews({ text });
    if (text) signal("notice");
  });
  useEffect(() => {
    const timer = news && setTimeout(setNews, BANNER_FOR, null);
    return () => clearTimeout(timer);
  }, [news]);
  return [answer, news?.text];
}

/** Null when only the drive has changed the order: that is no news. */
function changeBetween(old, answer) {
  // The start of routing needs no banner: the order sounds, and the whole answer says so.
  if (answer.mode !== "crew") return null;
  if (old.mode !== "crew") return "You choose again.";
  const [was, is] = [answer.option(old.recommended), answer.option(answer.recommended)];
  const known = troubles(old.option(old.recommended));
  const added = was && [...was.reasons, ...was.warnings].find((_, index) => !known.includes(troubles(was)[index]));
  if (added) return `${was.name}: ${added.label}.`;
  if (old.recommended === answer.recommended || !is) return null;
  return `${troubles(is)}` === `${troubles(old.option(is.hospital))}` ? null : `Now ${is.name}${was ? `, not ${was.name}` : ""}.`;
}
