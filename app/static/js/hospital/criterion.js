import { html } from "../core/html.js";
import { Icon } from "../ui/icon.js";

/** One criterion's fields beside its verdict; `met` is null until there is enough to tell.
 * @param {{rule: string, test: string, cite: string, met: boolean | null}} props */
export function Criterion({ rule, test, cite, met, children }) {
  const [tone, icon, word] = met ? ["good", "open", "Met"] : met === false ? ["danger", "x", "Not met"] : ["neutral", "unconfirmed", "Needed"];
  return html`<div class="criterion" data-rule=${rule}>
    <div class="stack tight">${children}</div>
    <p class="verdict ${tone}">
      <${Icon} name=${icon} /><span><strong role="status">${word}</strong><br />${test}<br /><small class="muted">${cite}</small></span>
    </p>
  </div>`;
}
