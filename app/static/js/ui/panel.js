import { asset, html, useEffect, useState } from "../core/html.js";
import { Boundary, ErrorState, Loading } from "./states.js";

const loaded = new Map();

/** A feature's module, fetched when it is first shown. @param {{panel: {module: string, label: string, slot?: string}}} props */
export function Panel({ panel: { module, label, slot }, ...props }) {
  const [outcome, setOutcome] = useState({});
  useEffect(() => {
    if (loaded.has(module)) return;
    import(asset(module)).then(
      (exports) => (loaded.set(module, exports.default), setOutcome({})),
      (error) => (console.error(error), setOutcome({ error })),
    );
  }, [module]);
  const Component = loaded.get(module);
  if (Component) return html`<${Boundary} label=${label}><${Component} ...${props} /><//>`;
  // Browsers remember a failed import, so only a reload tries again.
  if (outcome.error) return html`<${ErrorState} error=${{ message: `${label} could not be loaded.` }} retry=${() => location.reload()} />`;
  return slot === "tab" && html`<${Loading} />`;
}
