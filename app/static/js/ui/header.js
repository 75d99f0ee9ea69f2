import { duration, words } from "../core/format.js";
import { useBoard, useLink, useNow, useSession } from "../core/hooks.js";
import { asset, html, useState } from "../core/html.js";
import { screen } from "../core/session.js";
import { Button } from "./button.js";
import { Icon } from "./icon.js";
import { Menu, ThemeButton } from "./menu.js";

/** Whether the screen is connected, and how old its data is. */
function Connection() {
  const { state, stale, checkedAt } = useLink();
  const age = useNow() - checkedAt;
  let [tone, icon, word] = ["good", "wifi", "Live"];
  if (state === "offline") [tone, icon, word] = ["danger", "wifi-off", "Offline"];
  else if (stale) [tone, icon, word] = ["warn", "refresh", "Updating"];
  else if (state === "polling") [tone, icon, word] = ["info", "refresh", "Polling"];
  const detail = !checkedAt ? "no data yet" : !stale && age < 15_000 ? "up to date" : `${duration(age)} old`;
  return html`<p class="connection ${tone}" data-state=${stale && state !== "offline" ? "stale" : state}>
    <${Icon} name=${icon} /><span><strong role="status">${word}</strong> <small>${detail}</small></span>
  </p>`;
}

/** @param {{tabs: import("./menu.js").Tab[], beforeSignOut?: () => Promise<boolean>}} props */
export function Header({ tabs, beforeSignOut, children }) {
  const { account } = useSession();
  const board = useBoard();
  const [open, setOpen] = useState(false);
  const who = screen === "crew" ? (account.unit ?? account.name) : account.name;
  const post = account.facility_name ?? (account.title && words(account.title));
  return html`<header class="top">
    <a class="brand" href="#/" aria-label="RightDoor home"><img src=${asset("icons/logo.svg")} alt="" width="32" height="32" /><span>RightDoor</span></a>
    <p class="who grow"><strong>${board?.about.name}</strong><small>${who}${post && post !== who && ` · ${post}`}</small></p>
    ${children}
    <${Connection} />
    <${ThemeButton} compact />
    <${Button} kind="quiet" icon="menu" label="Menu" onClick=${() => setOpen(true)} />
    ${open && html`<${Menu} tabs=${tabs} beforeSignOut=${beforeSignOut} onClose=${() => setOpen(false)} />`}
  </header>`;
}
