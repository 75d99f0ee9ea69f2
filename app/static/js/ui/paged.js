import { useFeed } from "../core/hooks.js";
import { html, useState } from "../core/html.js";
import { Button } from "./button.js";
import { Feed } from "./states.js";

/** A live list that the API gives a page at a time; `children(data)` draws the page.
 * @param {{path: string, topics: string[], limit?: number}} props */
export function Paged({ path, topics, limit = 20, children }) {
  const [before, setBefore] = useState(null);
  const feed = useFeed(`${path}?limit=${limit}${before ? `&before=${before}` : ""}`, topics);
  return html`<${Feed} feed=${feed}>${(data) => html`${children(data)}
    ${(before || data.next) && html`<div class="actions">
      ${before && html`<${Button} onClick=${() => setBefore(null)}>Newest<//>`}
      ${data.next && html`<${Button} onClick=${() => setBefore(data.next)}>Older<//>`}
    </div>`}`}<//>`;
}
