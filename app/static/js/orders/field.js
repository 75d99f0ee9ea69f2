// One row on the phone for whatever the county has sent and the crew has not yet acknowledged.
import { when } from "../core/format.js";
import { useBoard, useNow, useSession } from "../core/hooks.js";
import { html, useEffect, useState } from "../core/html.js";
import { go, useRoute } from "../core/route.js";
import { useSoundFor } from "../core/sounds.js";
import { ordersAt } from "../rules/status.js";
import { ActionButton, Button } from "../ui/button.js";
import { Dialog } from "../ui/dialog.js";
import { useNotices } from "./notices.js";
import { VOID, isVoid, orderName } from "./words.js";

function useUnread() {
  const [board, now, { loaded, messages, isRead, acknowledge }] = [useBoard(), useNow(), useNotices()];
  const orders = loaded ? ordersAt(board, now).filter((order) => !isRead(order)) : [];
  const unread = [
    ...orders.map((order) => ({
      path: `orders/${order.id}`,
      title: orderName(order),
      text: isVoid(order, board, now) ? `${VOID} ${order.instruction}` : order.instruction,
      from: `${order.by}, ${when(order.starts_at)}${order.ends_at ? `, until ${when(order.ends_at)}` : ""}`,
    })),
    ...messages.filter(({ acknowledged }) => !acknowledged).map(({ id, text, drill, sent_by, sent_at }) => (
      { path: `messages/${id}`, title: drill ? "Drill message" : "Message", text, from: `${sent_by}, ${when(sent_at)}` })),
  ];
  return [unread, acknowledge];
}

function AlertToAuthorize() {
  const [{ incidents = [] }, { account }, [tab]] = [useBoard(), useSession(), useRoute()];
  const asked = account.title === "incident_commander" ? incidents.filter(({ state }) => state === "requested") : [];
  useSoundFor(asked.map(({ id }) => id));
  // An officer's work is the incident, so that is where the app opens.
  useEffect(() => void (account.role === "field_officer" && !location.hash && go("incident")), []);
  return asked.length > 0 && tab !== "incident" &&
    html`<${Button} icon="siren" class="warn loud" href="#/incident">Local alert requested: ${asked[0].name}<//>`;
}

export default function Unread() {
  const [unread, acknowledge] = useUnread();
  const [reading, setReading] = useState(false);
  useSoundFor(unread.map(({ path }) => path));
  useEffect(() => void (unread.length || setReading(false)), [unread.length]);
  // All that is on the screen, and nothing that arrives after the tap.
  const acknowledgeShown = () => Promise.all(unread.map(({ path }) => acknowledge(path)));
  return html`<${AlertToAuthorize} />
    ${unread.length > 0 && html`<${Button} icon="megaphone" class="info loud" onClick=${() => setReading(true)}>
      Read and acknowledge: ${unread.length > 1 ? `${unread.length} new` : unread[0].title}<//>`}
    ${reading && unread.length > 0 && html`<${Dialog} title="From the county" onClose=${() => setReading(false)}>
      <ul class="list">${unread.map(({ path, title, text, from }) => html`<li key=${path} class="stack tight">
        <h3>${title}</h3><p class="prose">${text}</p><small class="muted">${from}</small>
      </li>`)}</ul>
      <${ActionButton} kind="primary" big action=${acknowledgeShown}>Acknowledge<//>
    <//>`}`;
}
