import { createStore } from "./store.js";

export const query = new URLSearchParams(location.search);
export const screen = document.body.dataset.screen;
/** Picks the sign-in cookie, so that several roles can be open in one browser. */
export const seat = query.get("seat") || screen;

/** `GET /me`, with `county` (the id being shown), `panels`, and `ended` once the server no longer knows us. */
export const session = createStore({ account: null, counties: [], screens: [], panels: [], county: null, ended: null });

export const signInUrl = () => `/sign-in?${new URLSearchParams({ next: location.pathname + location.search, seat })}`;
