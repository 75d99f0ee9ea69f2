// When a screen sounds. Each thing that can be heard has a key, so that a feed that is fetched again rings nothing.
import { signal } from "./device.js";
import { useEffect, useRef } from "./html.js";

/** Sounds once for each key, however often the link drops and the list comes back.
 * @param {unknown[]} keys @param {import("./device.js").Tune} [tune] */
export function useSoundFor(keys, tune = "chime") {
  const heard = useRef(new Set()).current;
  useEffect(() => {
    if (keys.some((key) => !heard.has(key))) signal(tune);
    keys.forEach((key) => heard.add(key));
  }, [keys.join()]);
}

/** Sounds whenever a key appears, but not for those that were there when the screen opened. A falsy key is none.
 * @param {unknown[] | undefined} keys undefined while they are loading
 * @param {import("./device.js").Tune | ((added: any[]) => import("./device.js").Tune)} tune */
export function useSoundForNew(keys, tune) {
  const known = useRef(keys);
  useEffect(() => {
    const added = keys?.filter((key) => key && known.current?.includes(key) === false);
    if (added?.length) signal(typeof tune === "function" ? tune(added) : tune);
    known.current = keys ?? known.current;
  }, [keys?.join()]);
}
