import { when } from "../core/format.js";
import { html } from "../core/html.js";
import { ActionButton } from "../ui/button.js";
import { Banner } from "../ui/surface.js";
import { useNotices, useSoundFor } from "./notices.js";

export default function UnreadMessages() {
  const { messages, acknowledge } = useNotices();
  const unread = messages.filter(({ acknowledged }) => !acknowledged);
  useSoundFor(unread.map(({ id }) => id), "notice");
  return unread.map(({ id, text, drill, sent_by, sent_at }) => html`<${Banner} key=${id} icon="message" tone=${drill ? "drill" : "info"}
    title="${drill ? "Drill message" : "Message"} from ${sent_by}, ${when(sent_at)}:"
    actions=${html`<${ActionButton} action=${() => acknowledge(`messages/${id}`)}>Acknowledge message<//>`}>${text}<//>`);
}
