import { when } from "../core/format.js";
import { html } from "../core/html.js";
import { Card } from "../ui/surface.js";
import { useNotices } from "./notices.js";

/** Messages that have been acknowledged and still hold, to be read again. */
export default function ReadMessages() {
  const read = useNotices().messages.filter(({ acknowledged }) => acknowledged);
  return read.length > 0 && html`<${Card} title="Messages" icon="message">
    <ul class="list">${read.reverse().map(({ id, text, drill, sent_by, sent_at }) => html`<li key=${id}>
      <p class="prose">${drill && html`<strong>Drill: </strong>`}${text}</p><small class="muted">${sent_by}, ${when(sent_at)}</small>
    </li>`)}</ul>
  <//>`;
}
