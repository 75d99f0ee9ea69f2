import { asset, html, useLayoutEffect, useRef } from "../core/html.js";
import "../core/theme.js";

/** The page around one step of signing in or setting up. @param {{title: string, hint?: any}} props */
export function Frame({ title, hint, children }) {
  const card = useRef();
  useLayoutEffect(() => {
    document.title = `${title} · RightDoor`;
    card.current.querySelector("input")?.focus();
  }, [title]);
  return html`<main class="door">
    <p class="door-brand"><img src=${asset("icons/logo.svg")} alt="" width="40" height="40" />RightDoor</p>
    <section ref=${card} class="card stack">
      <div class="stack tight"><h1>${title}</h1>${hint && html`<p class="muted">${hint}</p>`}</div>
      ${children}
    </section>
  </main>`;
}

/** Elsewhere Enter never sends a form. Here people expect it to, and the form still names what is missing.
 * @param {{children: any}} props */
export function EnterSends({ children }) {
  const send = (event) => event.key === "Enter" && event.target.matches("input") && event.currentTarget.querySelector(".actions .primary").click();
  return html`<div onKeyDown=${send}>${children}</div>`;
}
