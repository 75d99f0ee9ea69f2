import { useBoard, useLink, useSession } from "../core/hooks.js";
import { html, render, useEffect } from "../core/html.js";
import { useRoute } from "../core/route.js";
import { screen } from "../core/session.js";
import { start } from "../core/start.js";
import { Header } from "./header.js";
import { Tabs, tabFor } from "./menu.js";
import { LinkNotice, Marks, OrdersInForce, ReleaseNotice } from "./notices.js";
import { Panel } from "./panel.js";
import { Boundary, Empty, ErrorState, Loading } from "./states.js";
import { Toasts } from "./toast.js";

function Waiting() {
  const [{ error }, { account, county }] = [useLink(), useSession()];
  if (account && !county) return html`<${Empty} icon="map" title="This account has no county yet" />`;
  return error ? html`<${ErrorState} title="RightDoor cannot start yet, and keeps trying." error=${error} />` : html`<${Loading} />`;
}

function Shell({ Home, Notices, Tools, home, orders = true, beforeSignOut }) {
  const { account, panels } = useSession();
  const board = useBoard();
  const [id, ...path] = useRoute();
  const inSlot = (slot) => panels.filter((panel) => panel.slot === slot);
  const show = (slot) => inSlot(slot).map((panel) => html`<${Panel} key=${panel.id} panel=${panel} />`);
  const hasHome = Home || inSlot("home").length > 0;
  const tabs = [...(hasHome ? [{ id: "", label: "Home", icon: "home", ...home }] : []), ...inSlot("tab")];
  const tab = tabFor(tabs, id);
  useEffect(() => {
    document.title = [tab?.label, board?.about.name, "RightDoor"].filter(Boolean).join(" · ");
  }, [tab?.id, board?.about.name]);
  useEffect(() => () => scrollTo(0, 0), [id]);

  if (!account || !board) return html`<main class="waiting"><h1>RightDoor</h1><${Waiting} /></main>`;
  const cards = html`<div class="cards">${show("home")}</div>`;
  return html`<div class="shell">
    <aside class="marks" aria-label="About this data"><${Marks} /></aside>
    <${Header} tabs=${tabs} beforeSignOut=${beforeSignOut}>${Tools && html`<${Tools} />`}<//>
    ${screen !== "crew" && tabs.length > 1 && html`<${Tabs} class="tabs" aria-label="Sections" tabs=${tabs} />`}
    <main>
      <h1 class=${tab?.id && screen !== "crew" ? "page-title" : "sr-only"}>${tab?.label ?? "RightDoor"}</h1>
      <div class="notices">
        <${LinkNotice} />
        ${Notices && html`<${Boundary}><${Notices} /><//>`}
        ${orders && html`<${Boundary} label="Orders"><${OrdersInForce} /><//>`}
        ${show("banner")}
        <${ReleaseNotice} />
      </div>
      ${!tab && html`<${Empty} icon="info" title="There is nothing for this account on this screen" />`}
      ${tab?.module && html`<${Panel} key=${tab.id} panel=${tab} path=${path} />`}
      ${tab?.id === "" && (Home ? html`<${Boundary}><${Home} cards=${cards} /><//>` : cards)}
    </main>
    <${Toasts} />
  </div>`;
}

/** Starts a screen. `Home` is given the features' home `cards` to place; `Notices` shows on every tab, and `Tools` in the header.
 * `beforeSignOut` stops the sign-out by resolving to false.
 * @param {{Home?: Function, Notices?: Function, Tools?: Function, home?: {label?: string, icon?: string}, orders?: boolean,
 *   offline?: import("../core/start.js").OfflineStore, beforeSignOut?: () => Promise<boolean>}} [options] */
export function mount({ offline, ...options } = {}) {
  const root = document.getElementById("app");
  root.replaceChildren();
  render(html`<${Shell} ...${options} />`, root);
  return start(offline);
}
