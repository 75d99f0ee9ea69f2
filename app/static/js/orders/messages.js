import { api } from "../core/api.js";
import { ms } from "../core/clock.js";
import { when } from "../core/format.js";
import { useBoard, useFeed, useNow } from "../core/hooks.js";
import { html } from "../core/html.js";
import { ConfirmButton } from "../ui/dialog.js";
import { ChoiceField, SwitchField, TextField } from "../ui/fields.js";
import { Form } from "../ui/form.js";
import { Empty, Feed } from "../ui/states.js";
import { Badge, Card } from "../ui/surface.js";
import { LaterField } from "./end-time.js";
import { Roll } from "./roll.js";

const TO = { crews: "Crews", hospitals: "Hospitals", both: "Crews and hospitals" };

function Sent({ message }) {
  const { id, to, text, drill, sent_by, sent_at, ends_at } = message;
  const shown = ms(ends_at) > useNow(5000);
  return html`<li class="stack tight">
    <div class="row">
      <p class="grow prose">${drill && html`<${Badge} tone="drill">Drill<//> `}${text}</p>
      ${shown && html`<${ConfirmButton} text="Withdraw" title="Withdraw this message?" done="Withdrawn"
        effects=${["It leaves every screen. Those who have read it are not told."]} action=${() => api.post(`messages/${id}/withdraw`)} />`}
    </div>
    <small class="muted">${TO[to]} · ${sent_by}, ${when(sent_at)} · ${shown ? "shown until" : "ended"} ${when(ends_at)}</small>
    <${Roll} of=${message} />
  </li>`;
}

export default function Messages() {
  const feed = useFeed("messages?limit=30", ["messages", "acknowledgements"]);
  const drilling = useBoard().incidents.some(({ drill }) => drill);
  return html`<div class="cards">
    <${Card} title="Send a message" icon="send">
      <${Form} draft="message" submit="Send message" done="Message sent" onSubmit=${(body) => api.post("messages", body)}>${(_, set) => html`
        <${ChoiceField} name="to" label="To" options=${Object.entries(TO)} required />
        <${TextField} name="text" label="Message" rows="4" maxlength="500" required hint="Name no patient." />
        <${LaterField} name="ends_at" label="Shown until (optional)" hint="With no time, for 12 hours." set=${set} />
        ${drilling && html`<${SwitchField} name="drill" label="Part of the drill" />`}`}
      <//>
    <//>
    <${Card} title="Sent" icon="message"><${Feed} feed=${feed}>${({ messages }) => (messages.length === 0
      ? html`<${Empty} icon="message" title="No message has been sent" />`
      : html`<ul class="list">${messages.map((message) => html`<${Sent} key=${message.id} message=${message} />`)}</ul>`)}<//><//>
  </div>`;
}
