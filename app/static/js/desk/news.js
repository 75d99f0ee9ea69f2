// What someone else has just declared, changed or closed. It sounds, and stays until the dispatcher has seen it.
import { plural } from "../core/format.js";
import { useFeed, useSession } from "../core/hooks.js";
import { html, useState } from "../core/html.js";
import { useSoundFor } from "../core/sounds.js";
import { dispatchWords } from "../incidents/card.js";
import { Button } from "../ui/button.js";
import { Banner } from "../ui/surface.js";
import { Key, useKeys } from "./keys.js";

const stageOf = ({ id, activation, authorized_at }) => `${id} ${activation?.at ?? authorized_at}`;

const activationWords = (activation) => [
  `${plural(activation.patients, "patient")} to transport`,
  `Staging: ${activation.staging}`,
  activation.instructions && `Safety and approach: ${activation.instructions}`,
  activation.more_units && `Further units: ${activation.more_units}`,
  `Automatic dispatch: ${dispatchWords(activation)}`,
].filter(Boolean).join(" · ");

function newsOf(incident) {
  const { name, drill, state, activation, authorized_by, closed_at, closed_by } = incident;
  const [key, what, by, text] = closed_at ? [`${incident.id} closed`, state === "cancelled" ? "Local alert cancelled" : "Incident closed", closed_by]
    : activation ? [stageOf(incident), `Level ${activation.level} activation`, activation.by, activationWords(activation)]
      : [stageOf(incident), state === "alert" ? "Local alert" : "MCI", authorized_by];
  return { key, by, text: text ?? `By ${by}.`, title: `${drill ? "Drill: " : ""}${what}: ${name}.`, tone: drill ? "drill" : closed_at ? "info" : "danger" };
}

function News({ items }) {
  const [{ account }, [seen, setSeen]] = [useSession(), useState(() => items.map(({ key }) => key))];
  const fresh = items.filter(({ key, by }) => by && by !== account.name && !seen.includes(key));
  const dismiss = () => setSeen([...seen, ...fresh.map(({ key }) => key)]);
  useSoundFor(fresh.map(({ key }) => key), "notice");
  useKeys(fresh.length ? { s: dismiss } : {});
  return fresh.map(({ key, tone, title, text }, place) => html`<${Banner} key=${key} tone=${tone} icon="siren" title=${title}
    actions=${place === 0 && html`<${Button} onClick=${dismiss}>Seen <${Key}>S<//><//>`}>${text}<//>`);
}

export function IncidentNews() {
  const [open, closed] = [useFeed("incidents", ["incidents"]).data, useFeed("closed-incidents?limit=20", ["incidents"]).data];
  return open && closed && html`<${News} items=${[...open.incidents, ...closed.incidents].map(newsOf)} />`;
}
