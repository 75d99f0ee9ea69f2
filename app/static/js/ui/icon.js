import { asset, html } from "../core/html.js";

const SPRITE = asset("icons/sprite.svg");

/** Decoration beside a word; the names are listed in scripts/vendor.js. @param {{name: string}} props */
export const Icon = ({ name }) => html`<svg class="icon" aria-hidden="true"><use href="${SPRITE}#${name}" /></svg>`;
