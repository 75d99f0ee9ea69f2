import { cutSignal, pause, see, tap } from "./puppet.js";
import { callAs, request } from "./seats.js";

/**
 * @typedef {{say: string, on: string, do?: object[]}} Step
 * @typedef {{id: string, title: string, county: string, scene: string, casts: object[], steps: Step[]}} Story
 * @typedef {object} Theater
 * @property {(setting: object) => Promise<void>} set Puts fresh screens on the stage.
 * @property {(device: string) => HTMLIFrameElement} frame
 * @property {(line: {text: string, on: string, step: number}) => void} say
 * @property {() => boolean} stopped
 */

/** `?pace=0` plays with no time to read. */
const PACE = Number(new URLSearchParams(location.search).get("pace") ?? 1);
const READING_MS_PER_LETTER = 38;

/** A diversion cannot be repeated at once, so a story that needs one takes the first hospital that may have one. */
async function chooseCast({ county, casts }) {
  for (const cast of casts) {
    if (!cast.diverts) return cast;
    const outlook = await callAs({ county, role: "desk" }, "GET", `/facilities/${cast.diverts}/diversion`);
    if (outlook.preview.outcome === "granted") return cast;
  }
  throw new Error("Each of these hospitals has just been on diversion, and policy keeps it open for two hours.");
}

/** Plays a story on the real screens and services. @param {Story} story @param {Theater} theater */
export async function play(story, theater) {
  const { county } = story;
  await request("/demo/clear", { method: "POST", body: JSON.stringify({ county }) });
  // A unit of its own gives each story a phone with nothing stored on it.
  const unit = `Medic ${100 + (Math.floor(Date.now() / 1000) % 900)}`;
  const known = { ...(await chooseCast(story)), run: String(Date.now()), unit };
  const fill = (value) => JSON.parse(JSON.stringify(value).replace(/"\$(\w+)"|\$(\w+)/g, (_, whole, part) =>
    (whole ? JSON.stringify(known[whole]) : known[part])));
  await theater.set({ county, scene: story.scene, hospital: known.tablet, unit });

  let restoreSignal = null;
  try {
    for (const [index, step] of story.steps.entries()) {
      const text = fill(step.say);
      theater.say({ text, on: step.on, step: index + 1 });
      const read = pause(text.length * READING_MS_PER_LETTER * PACE);
      for (const written of step.do ?? []) {
        if (theater.stopped()) return;
        const deed = fill(written);
        const frame = theater.frame(deed.on ?? step.on);
        if (deed.see) await see(frame, deed.see);
        if (deed.tap) await tap(frame, deed.tap, 200 + 700 * PACE);
        if (deed.signal === false) restoreSignal = cutSignal(frame);
        if (deed.signal === true) restoreSignal = restoreSignal();
        if (deed.as) known.id = (await callAs({ county, ...deed.as }, deed.method ?? "POST", deed.path, deed.body)).id ?? known.id;
        if (deed.keep) known[deed.keep] = known.id;
      }
      await Promise.all([read, pause(1200 * PACE)]);
      if (theater.stopped()) return;
    }
  } finally {
    restoreSignal?.();
  }
}
