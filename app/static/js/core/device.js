// Sound, vibration and keeping the screen on. Browsers allow sound only after a tap.
import { createStore } from "./store.js";

/** `sound` and `awake` say what is working now, not what was asked for. */
export const device = createStore({ sound: false, awake: false });

/** @typedef {keyof TUNES} Tune */
const TUNES = { chime: [660, 880], notice: [880], alarm: [988, 740, 988, 740, 988, 740] };
let audio, wanted;

/** Call from a tap. */
export function enableSound() {
  audio ??= window.AudioContext && new AudioContext();
  if (!audio) return Promise.resolve();
  audio.onstatechange = () => device.patch({ sound: audio.state === "running" });
  return audio.resume().then(audio.onstatechange, () => {});
}

/** Sounds and vibrates, as far as the device allows. @param {Tune} [tune] */
export function signal(tune = "chime") {
  dispatchEvent(new CustomEvent("rightdoor:signal", { detail: tune }));
  if (navigator.userActivation?.hasBeenActive) navigator.vibrate?.(TUNES[tune].flatMap(() => [180, 70]));
  if (audio?.state !== "running") return;
  TUNES[tune].forEach((frequency, index) => {
    const at = audio.currentTime + index * 0.22;
    const [tone, volume] = [new OscillatorNode(audio, { frequency, type: "triangle" }), new GainNode(audio)];
    volume.gain.setValueAtTime(0.6, at).exponentialRampToValueAtTime(0.001, at + 0.6);
    tone.connect(volume).connect(audio.destination);
    tone.start(at);
    tone.stop(at + 0.6);
  });
}

/** Keeps the screen on from now, and again whenever the page comes back. Needs https. */
export async function keepAwake() {
  wanted = true;
  if (device.value.awake) return;
  const lock = await navigator.wakeLock?.request("screen").catch(() => null);
  device.patch({ awake: Boolean(lock) });
  lock?.addEventListener("release", () => device.patch({ awake: false }));
}

document.addEventListener("visibilitychange", () => wanted && !document.hidden && keepAwake());
