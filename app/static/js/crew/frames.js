// @ts-check
// Spreads drawing over several frames, so that a slow phone shows the answer first.
import { useLayoutEffect, useState } from "../core/html.js";

/** The effects that wait for the next frame. They share one request for it, since each would add to a tap's time.
 * @type {Set<() => unknown>} */
const waiting = new Set();

function awaitFrame() {
  const timer = setTimeout(startAll, 500); // a page that is out of sight has no frames
  const frame = requestAnimationFrame(startAll);
  function startAll() {
    clearTimeout(timer);
    cancelAnimationFrame(frame);
    waiting.forEach((start) => start());
    waiting.clear();
  }
}

/** An effect that waits until the frame is on the screen. Preact's own stops waiting after 35 ms, which on a slow phone
 * is before the paint.
 * @param {() => unknown} effect @param {unknown[]} inputs @param {number} [pause] milliseconds after the frame */
export function useAfterPaint(effect, inputs, pause = 20) {
  useLayoutEffect(() => {
    let wanted = true;
    if (!waiting.size) awaitFrame();
    waiting.add(() => wanted && setTimeout(() => wanted && effect(), pause));
    return () => void (wanted = false);
  }, inputs);
}

/** Follows `value` a frame late, so that drawing it does not delay the answer.
 * @template T @param {T} value @param {T} [first] @returns {T} */
export function useNextFrame(value, first = value) {
  const [shown, show] = useState(first);
  useAfterPaint(() => show(value), [value]);
  return shown;
}

/** Draws its children a frame after the rest. @param {{children: any}} props */
export const NextFrame = ({ children }) => useNextFrame(children, null);

/** An installed app draws its answer at once. A first visit has more to do meanwhile. */
const begun = new Set(navigator.serviceWorker?.controller ? ["answer"] : []);

/** At the app's start, draws its children a frame later, so that no one task keeps a slow phone from answering a touch.
 * @param {{name: string, children: any}} props */
export function Staged({ name, children }) {
  const [, draw] = useState(false);
  useAfterPaint(() => begun.has(name) || (begun.add(name), draw(true)), [], name === "answer" ? 0 : 20);
  return begun.has(name) && children;
}
