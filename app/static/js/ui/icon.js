import { asset, html } from "../core/html.js";

// The sprite is put in the page. Used from its file, it would be requested and parsed again for each new icon.
const loadSprite = () => fetch(asset("icons/sprite.svg"))
  .then((response) => response.text())
  // A Wi-Fi gateway may answer with a page of its own.
  .then((sprite) => (/^<svg[^>]*>\s*<symbol.*<\/svg>\s*$/s.test(sprite) ? sprite : Promise.reject()))
  .then((sprite) => document.body.insertAdjacentHTML("beforeend", `<div hidden>${sprite.replaceAll(' id="', ' id="icon-')}</div>`))
  .catch(() => setTimeout(loadSprite, 5000));
loadSprite();

/** By name. Preact passes over a node that it has drawn before. */
const drawn = {};

/** Decoration beside a word; the names are listed in scripts/vendor.js. @param {{name: string}} props */
export const Icon = ({ name }) => (drawn[name] ??= html`<svg class="icon" aria-hidden="true"><use href="#icon-${name}" /></svg>`);
