import { createStore, useStore } from "./store.js";

const read = () => location.hash.replace(/^#\/?/, "").split("/");
const route = createStore(read());
addEventListener("hashchange", () => route.set(read()));

/** "#/polls/12" gives ["polls", "12"]. @returns {string[]} */
export const useRoute = () => useStore(route);

/** @param {string} path such as "polls/12"; "" is home */
export const go = (path) => void (location.hash = `#/${path}`);

/** Counts to show beside tabs, by panel id: `badges.patch({polls: 2})`. */
export const badges = createStore({});
