import htm from "../../vendor/htm.js";
import { useState } from "../../vendor/hooks.js";
import { h } from "../../vendor/preact.js";

export * from "../../vendor/hooks.js";
export { Fragment, createContext, h, render } from "../../vendor/preact.js";

let ids = 0;

/** An id that is unique in the page. Preact's own starts again in each tree, and a dialog may be a tree of its own. */
export const useId = () => useState(() => `id-${++ids}`)[0];

/** The crew's bundle has its templates compiled, and the annotation lets it leave htm out. */
export const html = /* @__PURE__ */ htm.bind(h);

/** Joins the class names that are not falsy. @param {...unknown} names */
export const classes = (...names) => names.filter(Boolean).join(" ");

/** The address of a file under app/static. @param {string} path */
export const asset = (path) => new URL(`../../${path}`, import.meta.url).href;

/** Adds a feature's stylesheet, once. @param {string} path such as "css/polls.css" @returns {Promise<unknown>} */
export function loadStyles(path) {
  const href = asset(path);
  if ([...document.querySelectorAll("link")].some((link) => link.href === href)) return Promise.resolve();
  return new Promise((done) => {
    const link = Object.assign(document.createElement("link"), { rel: "stylesheet", href, onload: done, onerror: done });
    document.head.append(link);
  });
}
