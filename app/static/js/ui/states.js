import { html, useErrorBoundary } from "../core/html.js";
import { Button } from "./button.js";
import { Icon } from "./icon.js";
import { Banner } from "./surface.js";

/** @param {{icon?: string, title: string}} props */
export const Empty = ({ icon = "check", title, children }) =>
  html`<div class="empty"><${Icon} name=${icon} /><strong>${title}</strong>${children && html`<div>${children}</div>`}</div>`;

/** @param {{label?: string}} props */
export const Loading = ({ label = "Loading" }) => html`<div class="empty" role="status"><span class="spinner" />${label}…</div>`;

/** Nothing, unless there is an error. @param {{error?: Error | null, retry?: () => void, title?: string}} props */
export const ErrorState = ({ error, retry, title }) =>
  error && html`<${Banner} tone="danger" title=${title}
    actions=${retry && html`<${Button} icon="refresh" onClick=${() => retry()}>Try again<//>`}>${error.message}<//>`;

/** A feed's loading and error states around `children(data)`. Old data stays, marked as such.
 * @param {{feed: ReturnType<typeof import("../core/hooks.js").useFeed>, children: (data: any) => any}} props */
export function Feed({ feed: { data, error, loading, reload }, children }) {
  if (loading) return html`<${Loading} />`;
  return html`<${ErrorState} error=${error} retry=${reload} title=${data !== undefined && "This may be out of date."} />
    ${data !== undefined && children(data)}`;
}

/** Keeps one part's failure from taking the screen with it. @param {{label?: string}} props */
export function Boundary({ label = "This part", children }) {
  const [error, retry] = useErrorBoundary((failure) => console.error(failure));
  return error ? html`<${ErrorState} title="${label} could not be shown." error=${error} retry=${retry} />` : children;
}
