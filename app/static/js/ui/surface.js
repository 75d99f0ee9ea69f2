import { classes, html } from "../core/html.js";
import { Icon } from "./icon.js";

/** @typedef {"info" | "good" | "warn" | "alert" | "danger" | "neutral" | "drill"} Tone */

const TONE_ICONS = { good: "check", warn: "alert", alert: "alert", danger: "alert", drill: "flag" };

/** `wide` takes a whole row of a grid. @param {{title?: any, icon?: string, hint?: any, actions?: any, tone?: Tone, wide?: boolean}} props */
export const Card = ({ title, icon, hint, actions, tone, wide, class: extra, children, ...rest }) => html`<section
  class=${classes("card", tone, tone && "toned", wide && "wide", extra)} ...${rest}>
  ${title && html`<header>
    ${icon && html`<${Icon} name=${icon} />`}
    <div class="grow"><h2>${title}</h2>${hint && html`<p class="muted small">${hint}</p>`}</div>
    ${actions && html`<div class="row">${actions}</div>`}
  </header>`}
  ${children}
</section>`;

/** `loud` fills it with its color. @param {{tone?: Tone, title?: any, icon?: string, actions?: any, loud?: boolean}} props */
export const Banner = ({ tone = "info", title, icon, actions, loud, children, ...rest }) => html`<div
  class=${classes("banner", tone, loud && "loud")} role=${tone === "danger" ? "alert" : "status"} ...${rest}>
  <${Icon} name=${icon ?? TONE_ICONS[tone] ?? "info"} />
  <div class="grow">${title && html`<strong>${title}</strong> `}${children}</div>
  ${actions && html`<div class="row">${actions}</div>`}
</div>`;

/** @param {{tone?: Tone, icon?: string, loud?: boolean}} props */
export const Badge = ({ tone = "neutral", icon, loud, children }) =>
  html`<span class=${classes("badge", tone, loud && "loud")}>${icon && html`<${Icon} name=${icon} />`}${children}</span>`;

/** One figure, large, under its label. @param {{label: any, value: any, hint?: any, tone?: Tone}} props */
export const Stat = ({ label, value, hint, tone }) =>
  html`<div class=${classes("stat", tone)}><span>${label}</span><strong>${value}</strong>${hint && html`<small>${hint}</small>`}</div>`;

/** Labels and values; a pair with no value is left out. @param {{items: [any, any][]}} props */
export const Facts = ({ items }) => html`<dl class="facts">
  ${items.map(([label, value]) => value != null && value !== "" && html`<div><dt>${label}</dt><dd>${value}</dd></div>`)}
</dl>`;
