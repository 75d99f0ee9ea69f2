import { createStore, recall, remember } from "./store.js";

const system = matchMedia("(prefers-color-scheme: dark)");
const bySystem = () => (system.matches ? "night" : "day");

export const theme = createStore("day");

function apply(chosen = recall("theme")) {
  theme.set((document.documentElement.dataset.theme = chosen ?? bySystem()));
}

/** Switching back to the system's own theme follows the system again. */
export function toggleTheme() {
  const next = theme.value === "day" ? "night" : "day";
  remember("theme", next === bySystem() ? null : next);
  apply(next);
}

system.addEventListener("change", () => apply());
apply();
